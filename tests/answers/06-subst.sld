(define (subst new old tree)
  (cond (eq tree old) new
        (atom tree) tree
        (cons (subst new old (car tree))
              (subst new old (cdr tree)))))
