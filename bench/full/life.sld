; Tables with lists as keys: 600 generations of the Game of Life, from the R-pentomino.
(define steps '((-1 -1) (-1 0) (-1 1) (0 -1) (0 1) (1 -1) (1 0) (1 1)))

(define (count-around counts cell)
  (fold (lambda (counts step)
          (let ((near (list (+ (car cell) (car step)) (+ (cadr cell) (cadr step)))))
            (with near (+ 1 (get near counts 0)) counts)))
        counts steps))

(define (generation alive)
  (fold (lambda (next row)
          (if (or (= (cadr row) 3) (and (= (cadr row) 2) (get (car row) alive)))
              (with (car row) #t next)
              next))
        ()
        (entries (fold count-around () (map car (entries alive))))))

(let loop ((n 0) (alive (table '(((1 0) #t) ((2 0) #t) ((0 1) #t) ((1 1) #t) ((1 2) #t)))))
  (when (= (% n 100) 0)
    (display n (length alive) (max (map caar (entries alive)))))
  (when (< n 600) (loop (+ n 1) (generation alive))))
