; 8. Make a procedure
; Give a procedure of one operand, which
; calls g on that, and then f on the result.

(define (compose f g)
  (lambda (x) 'todo))

(define second (compose car cdr))
(check (second '(a b c)) 'b)
(check ((compose second cdr) '(a b c)) 'c)
(check ((compose list -) 1) '(-1))
