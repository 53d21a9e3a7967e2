(define (without x xs)
  (cond (null xs) ()
        (eq x (car xs)) (cdr xs)
        (cons (car xs) (without x (cdr xs)))))
