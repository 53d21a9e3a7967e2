; Money: prices 100,000 lines with a discount and a tax, and totals them by customer.
(define (price i) (* (+ 99 (% (* i 37) 5000)) 0.01))
(define (amount i)
  (let ((net (* (price i) (+ 1 (% i 7)))))
    (round (* (if (> net 100) (* net 0.95) net) 1.19) 2)))
(define lines (range 0 100000))
(define totals (by sum (map (lambda (i) (% i 500)) lines) (map amount lines)))
(display (max (map cadr totals)) (format "%.2f" (mean (map cadr totals))))
