; A recursion 200,000 deep that conses, five times.
(define (count-up i n) (if (= i n) () (cons i (count-up (+ i 1) n))))
(display (sum (map (lambda (i) (length (count-up 0 200000))) (range 0 5))))
