; 6. Rebuild a tree
; Put new for each atom old, at any depth.
; Then step through it, and press F to see
; which cells are freed, and when.

(define (subst new old tree)
  'todo)

(check (subst 'x 'a 'a) 'x)
(check (subst 'x 'a '(a b)) '(x b))
(check (subst 'x 'a '((a (b a)) c))
       '((x (b x)) c))
