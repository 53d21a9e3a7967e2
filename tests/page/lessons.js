// Programs that a teacher would step through.
export const lessons = {
  append: `(define (app xs ys)
  (cond xs
        (cons (car xs) (app (cdr xs) ys))
        ys))
(define tail '(c d))
(app '(a b) tail)`,
  flatten: `(define (flatten tree rest)
  (cond (null tree) rest
        (atom tree) (cons tree rest)
        (flatten (car tree)
                 (flatten (cdr tree) rest))))
(flatten '((a (b)) c (d e)) ())`,
  sort: `(define (insert x xs)
  (cond (null xs) (list x)
        (< x (car xs)) (cons x xs)
        (cons (car xs) (insert x (cdr xs)))))
(define (isort xs)
  (if xs (insert (car xs) (isort (cdr xs)))))
(isort '(3 1 4 2))`,
  closure: `(define (adder n)
  (lambda (x) (+ x n)))
(define add5 (adder 5))
(map add5 (list (add5 1) 2))`,
  loop: `(define (last xs)
  (cond (cdr xs) (last (cdr xs)) (car xs)))
(last '(a b c))
(let loop ((n 2) (done ()))
  (if (= n 0) done (loop (- n 1) (cons n done))))`,
  macro: `(define swap
  (macro (f a b) \`(,f ,b ,a)))
(let ((x 1))
  (swap cons '(y) x))`,
};
