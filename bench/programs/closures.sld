; Church numerals: build 1000 * 1000 out of closures, and count it.
(define zero (lambda (f) (lambda (x) x)))
(define (succ n) (lambda (f) (lambda (x) (f ((n f) x)))))
(define (times m n) (lambda (f) (lambda (x) ((m (lambda (y) ((n f) y))) x))))
(define (church k) (if (= k 0) zero (succ (church (- k 1)))))
(display (((times (church 1000) (church 1000)) (lambda (k) (+ k 1))) 0))
