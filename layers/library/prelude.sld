; The prelude: what Sild can say for itself.
;
; Every loop is a tail call that gathers its result backwards, so no list is too long.
; A name that starts with _ is private, and a few such are builtins, as in lists.cpp.
; The comment above any other name is its help.
; Each definition starts a line, and is of a procedure or a literal. It is read when it is first
; used; it sees the builtins and the other definitions, and nothing that a program defines.

; true is a name for #t
(define true '#t)

; false is a name for ()
(define false ())

; nil is a name for ()
(define nil ())

; (list x...) gives a list of its operands
(define (list & xs) xs)

; (reverse xs) gives the elements of xs backwards
; A call lets go of its caller's names, so a list with no other owner is turned round in place.
(define (reverse xs) (_onto (_list "reverse" xs) ()))

; (fold f init xs) calls (f acc x) on each element, from the left
(define (fold f init xs) (_fold f init (_list "fold" xs)))
(define (_fold f acc xs)
  (if xs (_fold f (f acc (car xs)) (cdr xs)) acc))

; (map f xs...) gives (f x) for each element; or (f x y...), to the end of the shortest list
(define (map f xs & more)
  (cond (null more) (when (_list "map" xs) (_map f xs ()))
        (and (null (cdr more)) (_takes-values f))
        (_map-pairs f (_list "map" xs) (_list "map" (car more)) ())
        (_map-rows f (_map (lambda (ys) (_list "map" ys)) (cons xs more) ()) ())))
(define (_map-pairs f xs ys done)
  (if (and xs ys)
      (_map-pairs f (cdr xs) (cdr ys) (cons (f (car xs) (car ys)) done))
      (_onto done ())))
(define (_map-rows f lists done)
  (if (member () lists)
      (_onto done ())
      (_map-rows f (_map cdr lists ()) (cons (apply f (_map car lists ())) done))))
(define (_map f xs done)
  (if xs (_map f (cdr xs) (cons (f (car xs)) done)) (_onto done ())))

; (filter f xs) keeps the elements for which (f x) is true
(define (filter f xs) (_filter f (_list "filter" xs) ()))
(define (_filter f xs kept)
  (if xs
      (_filter f (cdr xs) (if (f (car xs)) (cons (car xs) kept) kept))
      (_onto kept ())))

; (for-each f xs) calls (f x) on each element, and gives #void
(define (for-each f xs) (_for-each f (_list "for-each" xs)))
(define (_for-each f xs)
  (if xs (begin (f (car xs)) (_for-each f (cdr xs))) '#void))

; (any f xs) gives the first (f x) that is true, or ()
(define (any f xs) (_any f (_list "any" xs)))
(define (_any f xs) (when xs (or (f (car xs)) (_any f (cdr xs)))))

; (every f xs) is #t unless some (f x) is ()
(define (every f xs) (_every f (_list "every" xs)))
(define (_every f xs) (if xs (and (f (car xs)) (_every f (cdr xs))) '#t))

; (check x expected) reports an x that is not equal to expected, and lets the run go on
; It is a procedure because the frame of a call knows where that was written, even for a macro.
(define (check x expected) (_verdict (equal x expected) x expected))

; (sort less xs [key]) orders xs by (less a b), or (less (key a) (key b)); ties keep their order
(define (sort less xs & key)
  (cond key (_sort-by less (_list "sort" xs) key)
        (or (_sort-plainly less (_list "sort" xs) xs) (_sort less (length xs) xs))))
; Each key is found once.
(define (_sort-by less xs key)
  (if (cdr key)
      (_refuse "sort" "one key" key)
      (_sort-keyed less (_map (lambda (x) ((car key) x)) xs ()) xs)))
(define (_sort-keyed less keys xs)
  (or (_sort-plainly less keys xs)
      (_sort-rows less (length xs) (_map-pairs list keys xs ()))))
(define (_sort-rows less n rows)
  (_map cadr (_sort (lambda (a b) (less (car a) (car b))) n rows) ()))
; The first n elements of xs, sorted: a merge sort.
(define (_sort less n xs)
  (cond (= n 0) ()
        (= n 1) (cons (car xs) ())
        (let ((half (quotient n 2)))
          (_merge less (_sort less half xs) (_sort less (- n half) (drop half xs)) ()))))
(define (_merge less xs ys done)
  (cond (eq xs ()) (_onto done ys)
        (eq ys ()) (_onto done xs)
        (less (car ys) (car xs)) (_merge less xs (cdr ys) (cons (car ys) done))
        (_merge less (cdr xs) ys (cons (car xs) done))))

; (by f keys [values]) gives a row (key (f its-values)) for each different key
(define (by f keys & more)
  (let ((values (if more (_list "by" (car more)) keys)))
    (cond (> (length more) 1) (_refuse "by" "one list of values" more)
          (= (length (_list "by" keys)) (length values))
          (_map (lambda (row) (list (car row) (f (cdr row)))) (_group keys values) ())
          (_refuse "by" "as many values as keys" (length values)))))

; (group f xs) gives a row (key x...) for each different (f x), in the order that they first come
(define (group f xs) (_group (_map f (_list "group" xs) ()) xs))

; (find-all head tree) gives every list, at any depth, that starts with head
(define (find-all head tree)
  (_find-all head (list (if (eq (type-of tree) 'table) (_list "find-all" tree) tree)) () ()))
; later holds the rests of the lists around xs.
(define (_find-all head xs later found)
  (cond (null xs) (if later (_find-all head (car later) (cdr later) found) (_onto found ()))
        (atom (car xs)) (_find-all head (cdr xs) later found)
        (_find-all head (car xs) (cons (cdr xs) later)
                   (if (equal head (caar xs)) (cons (car xs) found) found))))

; (pretty x) prints x, indented to fit 80 columns
(define (pretty x) (_pretty x 0 0) (display))
; Each of these starts at a column and gives the one that it ends at. after is room kept for ")"s.
(define (_pretty x column after)
  (if (or (_is-word x) (<= (+ column (_size x) after) 80))
      (begin (put (show x)) (+ column (_size x)))
      (begin (put "(")
             (_elements (if (atom x) (cons 'TABLE (entries x)) x)
                        (+ column 1) (min (+ column 2) 40) (min (+ after 1) 10) ""))))
(define (_is-word x) (and (atom x) (not (eq (type-of x) 'table))))
; Atoms fill a line, and a list gets its own. gap is what may go before the next, or () for a break.
(define (_elements xs column indent after gap)
  (if xs
      (let* ((x (car xs))
             (kept (if (cdr xs) 0 after))
             (size (if (_is-word x) (+ (_size x) kept) 1))
             (stays (and gap (or (_is-word x) (eq gap "")) (< (+ column size) 80)))
             (start (cond (not stays) (_new-line (min indent (- 80 size)))
                          (eq gap "") column
                          (begin (put gap) (+ column 1)))))
        (_elements (cdr xs) (_pretty x start kept) indent after (if (_is-word x) " ")))
      (let ((start (if (< column 80) column (_new-line indent))))
        (put ")")
        (+ start 1))))
(define (_new-line indent) (put "\n") (_spaces indent) (max indent 0))
(define (_spaces n) (when (> n 0) (put " ") (_spaces (- n 1))))
