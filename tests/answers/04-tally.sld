(define (tally x xs)
  (cond (null xs) 0
        (eq x (car xs)) (+ 1 (tally x (cdr xs)))
        (tally x (cdr xs))))
