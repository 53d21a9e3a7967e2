; 3. Ask a question
; Give #t if x is a list of one element,
; and otherwise (). Use atom, eq and and.

(define (single? x)
  'todo)

(check (single? '(a)) #t)
(check (single? '(())) #t)
(check (single? '(a b)) ())
(check (single? ()) ())
(check (single? 'a) ())
