; Long integers: the sum of the digits of each factorial up to 500, and a Fibonacci number of 1,045 digits.
(define (digit-sum n) (sum (map number (explode n))))
(define (fib n) (let loop ((a 0) (b 1) (n n)) (if (= n 0) a (loop b (+ a b) (- n 1)))))
(define factorials (fold (lambda (fs n) (cons (* n (car fs)) fs)) '(1) (range 1 501)))
(display (sum (map digit-sum factorials)) (% (fib 5000) 1000000007))
