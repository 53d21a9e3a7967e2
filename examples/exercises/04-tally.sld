; 4. Choose, and recur
; Count how often the atom x is in xs.
; cond takes a test and its value, in turn,
; and last of all a default.

(define (tally x xs)
  (cond (null xs) 0
        'todo))

(check (tally 'a ()) 0)
(check (tally 'a '(b c)) 0)
(check (tally 'a '(a b a)) 2)
