; Several lists at once: squares a matrix of 110 by 110, and blends three of its rows at a time.
(define (dot xs ys) (sum (map * xs ys)))
(define (product a b)
  (let ((columns (apply map (cons list b))))
    (map (lambda (row) (map (lambda (column) (dot row column)) columns)) a)))
(define m (map (lambda (i) (map (lambda (j) (% (* i j) 17)) (range 0 110))) (range 0 110)))
(define p (product m m))
(display (sum (map (lambda (a b c) (sum (map (lambda (x y z) (- (+ x z) y)) a b c))) p (cdr p) (cddr p))))
