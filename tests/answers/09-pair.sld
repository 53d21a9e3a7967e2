(define (pair x y)
  (lambda (pick) (pick x y)))
(define (left p) (p (lambda (x y) x)))
(define (right p) (p (lambda (x y) y)))
