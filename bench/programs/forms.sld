; A loop written with if, let, and, or, when, map and fold.
(define (score k)
  (let ((a (% k 3)) (b (% k 5)))
    (if (or (= a 0) (and (> b 1) (< b 4))) (+ a b) (or (when (= b 0) k) 1))))
(define (again n xs total)
  (if (= n 0) total (again (- n 1) xs (+ total (fold + 0 (map score xs))))))
(display (again 600 (range 1 1001) 0))
