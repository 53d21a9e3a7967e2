; Thirty years of monthly interest, rounded to the cent, on 400 accounts.
(define (grow balance months)
  (if (= months 0) balance (grow (round (+ (* balance 1.0035) 25.00) 2) (- months 1))))
(display (sum (map (lambda (n) (grow (* n 10.00) 360)) (range 0 400))))
