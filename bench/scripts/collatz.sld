; Loops: the longest Collatz chain that starts below 20,000.
(define (steps n)
  (let loop ((n n) (count 0))
    (cond (= n 1) count
          (= (mod n 2) 0) (loop (quotient n 2) (+ count 1))
          (loop (+ (* 3 n) 1) (+ count 1)))))
(display (fold max 0 (map steps (range 1 20000))))
