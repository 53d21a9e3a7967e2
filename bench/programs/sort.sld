; Sort 60,000 rows by a lambda.
(define rows (map (lambda (i) (list (% (* i 7919) 60013) i)) (range 0 60000)))
(display (cadr (cadr (sort (lambda (a b) (< (car a) (car b))) rows))))
