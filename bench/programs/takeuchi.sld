; Takeuchi's function, with lists for numbers.
(define (shorter x y) (and y (or (not x) (shorter (cdr x) (cdr y)))))
(define (tak x y z)
  (if (shorter y x)
      (tak (tak (cdr x) y z) (tak (cdr y) z x) (tak (cdr z) x y))
      z))
(display (length (tak (range 0 22) (range 0 15) (range 0 8))))
