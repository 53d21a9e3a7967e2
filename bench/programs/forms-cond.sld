; forms.sld again, with cond and lambda in place of if, let, and, or and when.
(define (score k)
  ((lambda (a b)
     (cond (cond (= a 0) #t (> b 1) (< b 4)) (+ a b) (cond (cond (= b 0) k) k 1)))
   (% k 3) (% k 5)))
(define (again n xs total)
  (cond (= n 0) total (again (- n 1) xs (+ total (fold + 0 (map score xs))))))
(display (again 600 (range 1 1001) 0))
