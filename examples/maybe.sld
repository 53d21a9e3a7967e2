; The Maybe monad. Nothing is the empty list, and Just x is the list (x), so cond can tell them.

(define return (lambda (x) (cons x ())))
(define >>= (lambda (m f) (cond m (f (car m)) ())))

(define mothers '((ada anne) (anne judith) (byron catherine)))

(define mother (lambda (name) (cdr (or (assoc name mothers) '(nobody)))))
(define grandmother (lambda (name) (>>= (>>= (return name) mother) mother)))

(display (grandmother 'ada))
(display (grandmother 'byron))
