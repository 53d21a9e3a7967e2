(define (single? x)
  (and (eq (atom x) ()) (eq (cdr x) ())))
