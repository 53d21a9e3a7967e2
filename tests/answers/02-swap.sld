(define (swap xs)
  (cons (car (cdr xs))
        (cons (car xs) (cdr (cdr xs)))))
