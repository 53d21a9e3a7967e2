(define (total n) (add-up n 0))
(define (add-up n sum)
  (if (= n 0)
      sum
      (add-up (- n 1) (+ sum n))))
