; 7. Loop in no space
; total adds up 1 to n, but each call waits
; for the next, so the last check runs out
; of room. Make the call a tail call: give
; a helper the sum so far.

(define (total n)
  (if (= n 0)
      0
      (+ n (total (- n 1)))))

(check (total 0) 0)
(check (total 4) 10)
(check (total 6000000) 18000003000000)
