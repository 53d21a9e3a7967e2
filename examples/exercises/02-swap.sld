; 2. Build a list
; Swap the first two elements of xs.
; (cons x xs) puts x in front of xs.

(define (swap xs)
  'todo)

(check (swap '(a b)) '(b a))
(check (swap '(a b c d)) '(b a c d))
(check (swap '((a) b)) '(b (a)))
