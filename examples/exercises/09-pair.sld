; 9. A pair made of a closure
; pair keeps x and y in its scope, with no
; cons. Write left and right, which each
; give it a procedure that picks one.

(define (pair x y)
  (lambda (pick) (pick x y)))
(define (left p) 'todo)
(define (right p) 'todo)

(check (left (pair 1 2)) 1)
(check (right (pair 1 2)) 2)
(check (left (right (pair 1 (pair 2 3)))) 2)
