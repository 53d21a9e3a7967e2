; Association lists: 150,000 orders, each a list of fields, priced from a list of 30 goods.
(define goods (map (lambda (i) (list (format "item%d" i) (+ 3 (* 7 i)))) (range 0 30)))
(define (order i) `((id ,i) (item ,(car (nth (% (* i 7) 30) goods))) (count ,(% i 5)) (paid ,(> (% i 3) 0))))
(define (field key record) (cadr (assoc key record)))
(define (cost o) (* (field 'count o) (field (field 'item o) goods)))
(display (sum (map cost (filter (lambda (o) (field 'paid o)) (map order (range 0 150000))))))
