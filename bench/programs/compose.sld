; Compose twenty closures, and call the result; 30,000 times.
(define (compose f g) (lambda (x) (f (g x))))
(define (adder n) (lambda (x) (+ x n)))
(define steps (range 0 20))
(define (again n total)
  (if (= n 0) total (again (- n 1) ((fold compose (adder 1) (map adder steps)) total))))
(display (again 30000 0))
