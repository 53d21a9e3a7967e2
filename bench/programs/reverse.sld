; Naive reverse: an append for each element.
(define (app xs ys) (if xs (cons (car xs) (app (cdr xs) ys)) ys))
(define (naive xs) (if xs (app (naive (cdr xs)) (cons (car xs) ())) ()))
(define (again n xs) (if (= n 0) xs (again (- n 1) (naive xs))))
(display (car (again 601 (range 1 101))))
