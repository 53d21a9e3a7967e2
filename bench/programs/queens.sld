; The ways to place 9 queens, with named let and fold.
(define (safe row placed)
  (let loop ((others placed) (gap 1))
    (or (null others)
        (and (not (= (car others) row))
             (not (= (car others) (+ row gap)))
             (not (= (car others) (- row gap)))
             (loop (cdr others) (+ gap 1))))))
(define (queens n placed)
  (if (= (length placed) n)
      1
      (fold (lambda (total row) (if (safe row placed) (+ total (queens n (cons row placed))) total))
            0
            (range 0 n))))
(display (+ (queens 9 ()) (queens 9 ()) (queens 9 ())))
