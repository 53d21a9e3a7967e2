; FizzBuzz with no integers. A Church numeral n is a procedure that applies f to x, n times.

(define 0 (lambda (f) (lambda (x) x)))
(define +1 (lambda (n) (lambda (f) (lambda (x) (f ((n f) x))))))
(define + (lambda (m n) ((m +1) n)))
(define * (lambda (m n) (lambda (f) (m (n f)))))

(define 1 (+1 0))
(define 2 (+ 1 1))
(define 3 (+ 2 1))
(define 5 (+ 3 2))
(define 15 (* 3 5))

; n marks in a list.
(define tally (lambda (n) ((n (lambda (marks) (cons '| marks))) ())))

; Counts down from d, again and again, n times in all: d divides n if that ends on zero.
(define divides
  (lambda (d n) (eq () ((n (lambda (left) (cdr (cond left left (tally d))))) ()))))

(define say
  (lambda (n)
    (cond (divides 15 n) 'FizzBuzz
          (divides 3 n) 'Fizz
          (divides 5 n) 'Buzz
          (tally n))))

((15 (lambda (n) (display (say n)) (+1 n))) 1)
