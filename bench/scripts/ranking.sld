; Sorting by a key: 100,000 records by name, and then by falling score.
(define (record i) (list (format "user%d" (% (* i 7919) 100003)) (% (* i i) 101) i))
(define ranked (sort > (sort < (map record (range 0 100000)) car) cadr))
(display (caar ranked) (sum (map caddr (take 1000 ranked))))
