; Text: fills 200,000 words into lines of 60 columns, and puts each line in capitals.
(define (word i) (take (+ 2 (% (* i 7) 9)) "abracadabra"))
(define (fill words line width lines)
  (cond (null words) (reverse (cons (reverse line) lines))
        (> (+ width (length (car words))) 60) (fill words () 0 (cons (reverse line) lines))
        (fill (cdr words) (cons (car words) line) (+ width 1 (length (car words))) lines)))
(define lines (map (lambda (line) (upper (join " " line))) (fill (map word (range 0 200000)) () 0 ())))
(display (length lines) (sum (map length lines)) (length (filter (lambda (l) (search "ABRA AB" l)) lines)))
