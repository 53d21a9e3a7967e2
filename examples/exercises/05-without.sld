; 5. Share a tail
; Take the first x out of xs. Copy only the
; cells before it: same tells whether two
; lists are the very same cells.

(define (without x xs)
  'todo)

(define xs '(a b c b))
(check (without 'b xs) '(a c b))
(check (without 'z xs) '(a b c b))
(check (same (without 'a xs) (cdr xs)) #t)
(check (same (cdr (without 'b xs))
             (cddr xs))
       #t)
