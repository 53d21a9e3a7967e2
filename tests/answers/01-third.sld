(define (third xs)
  (car (cdr (cdr xs))))
