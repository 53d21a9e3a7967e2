; 10. Write an evaluator
; names is a list of (name value) rows.
; Teach operate cdr, cons, if, and then
; (let name x body).

(define (evaluate x names)
  (cond (atom x) (cadr (assoc x names))
        (operate (car x) (cdr x) names)))

(define (operate op xs names)
  (let ((value (lambda (n)
                 (evaluate (nth n xs) names))))
    (cond (eq op 'quote) (car xs)
          (eq op 'car) (car (value 0))
          'todo)))

(define (run x) (evaluate x '((xs (a b)))))
(check (run '(car xs)) 'a)
(check (run '(cons 'z (cdr xs))) '(z b))
(check (run '(if xs 'yes (car '()))) 'yes)
(check (run '(if '() 'yes 'no)) 'no)
(check (run '(let xs (cdr xs) (car xs))) 'b)
