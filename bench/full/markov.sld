; Tables with strings as keys: learns which word follows each pair of words in a text of 300,000,
; counts the words, and writes a new text from what it has learnt.
(define (next-random x) (% (* x 48271) 2147483647))
(define syllables (split "ka lo mi ne su ta ri po du ve za chi"))

(define (word n)
  (if (< n 12) (nth n syllables) (implode (list (word (quotient n 12)) (nth (% n 12) syllables)))))

; A few words are common, and many are rare.
(define text
  (let loop ((i 0) (x 1) (words ()))
    (if (= i 300000)
        (join " " (reverse words))
        (loop (+ i 1) (next-random x) (cons (word (quotient 20000 (+ 1 (% x 4000)))) words)))))

(define words (split text))
(define counts (fold (lambda (counts w) (with w (+ 1 (get w counts 0)) counts)) () words))
(define (pair a b) (join " " (list a b)))

(define followers
  (let learn ((words words) (known ()))
    (if (cddr words)
        (let ((key (pair (car words) (cadr words))))
          (learn (cdr words) (with key (cons (caddr words) (get key known)) known)))
        known)))

(define (write a b x left written)
  (let ((choices (get (pair a b) followers)))
    (if (and choices (> left 0))
        (let ((c (nth (% x (length choices)) choices)))
          (write b c (next-random x) (- left 1) (cons c written)))
        (reverse written))))

(display "words" (length counts) "pairs" (length followers))
(for-each (lambda (row) (display (car row) (cadr row))) (take 5 (sort > (entries counts) cadr)))
(display (join " " (write (car words) (cadr words) 7 200 ())))
