; 1. Take a list apart
; car gives the first element of a list,
; and cdr gives the rest. Use those two.

(define (third xs)
  'todo)

(check (third '(a b c)) 'c)
(check (third '(1 2 3 4)) 3)
(check (third '((a) (b) (c))) '(c))
