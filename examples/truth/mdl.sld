; MDL's truth: an object of type FALSE is false, and can carry its reasons. All else is true,
; the empty list too. <F x> is written (F x), and #FALSE (reason...) is (FALSE reason...).
;
;   (mdl '(AND 1 (FALSE NO-SUCH-FILE) 3))  gives  (#FALSE NO-SUCH-FILE)

; The rule.
(define (mdl-true? x) (not (eq (mdl-type x) 'FALSE)))

(define (mdl & forms)
  (mdl-write (car (mdl-body (map mdl-read forms) (mdl-answer ()) '(())))))

(define (mdl-refuse x) (error "mdl: not understood:" (mdl-write x)))

;;; Objects. A list that starts with a tag is an object of that type. A string is
;;; (#STRING (chars) rest): REST shares the characters, and ==? can tell two strings apart.

(define mdl-tags
  '((#FALSE FALSE) (#STRING STRING) (#FUNCTION FUNCTION) (#SUBR SUBR) (#FSUBR FSUBR)))

(define (mdl-type x)
  (cond (eq (type-of x) 'integer) 'FIX
        (null x) 'LIST
        (atom x) (if (mdl-float? x) 'FLOAT 'ATOM)
        (cadr (or (assoc (car x) mdl-tags) '(() LIST)))))

(define (mdl-read x)
  (cond (eq (type-of x) 'string) (let ((chars (explode x))) (list '#STRING (list chars) chars))
        (atom x) x
        (cons (if (eq (car x) 'FALSE) '#FALSE (mdl-read (car x))) (map mdl-read (cdr x)))))

(define (mdl-write x)
  (cond (atom x) x
        (eq (mdl-type x) 'STRING) (implode (caddr x))
        (map mdl-write x)))

(define (mdl-answer holds) (if holds 'T '(#FALSE)))

(define (mdl-structured? x) (member (mdl-type x) '(LIST FALSE STRING FUNCTION)))

(define (mdl-elements x)
  (cond (eq (mdl-type x) 'LIST) x
        (eq (mdl-type x) 'STRING) (caddr x)
        (mdl-structured? x) (cdr x)
        (error "mdl: not structured:" x)))

; A tail of the elements of x, as an object: a string stays a string, and the others give a list.
(define (mdl-tail x tail) (if (eq (mdl-type x) 'STRING) (list '#STRING (cadr x) tail) tail))

(define (mdl-drop n xs)
  (cond (= n 0) xs
        (and xs (> n 0)) (mdl-drop (- n 1) (cdr xs))
        (error "mdl: out of bounds")))

;;; Numbers. In MDL, .5 is not one: it is the value of a variable.

(define (mdl-float? x) (and (number x) (> (or (search "." x) 0) 0)))

(define (mdl-number x)
  (if (member (mdl-type x) '(FIX FLOAT)) x (error "mdl: not a number:" (mdl-write x))))

(define (mdl-comparison holds?)
  (lambda (a b) (mdl-answer (holds? (mdl-number a) (mdl-number b)))))

;;; Equality and membership.

(define (mdl-same? a b)
  (cond (not (eq (mdl-type a) (mdl-type b))) ()
        (eq (mdl-type a) 'FLOAT) (= a b)
        (eq (mdl-type a) 'STRING) (and (same (cadr a) (cadr b)) (same (caddr a) (caddr b)))
        (mdl-structured? a) (same (mdl-elements a) (mdl-elements b))
        (equal a b)))

(define (mdl-alike? a b) (or (mdl-same? a b) (equal (mdl-write a) (mdl-write b))))

; The first tail of a structure for which found? holds.
(define (mdl-search found? x tail)
  (cond (null tail) '(#FALSE)
        (found? tail) (mdl-tail x tail)
        (mdl-search found? x (cdr tail))))

(define (mdl-starts? xs prefix)
  (or (null prefix) (and xs (eq (car xs) (car prefix)) (mdl-starts? (cdr xs) (cdr prefix)))))

(define (mdl-member matches?)
  (lambda (wanted x)
    (mdl-search (cond (not (eq (mdl-type x) 'STRING)) (lambda (tail) (matches? wanted (car tail)))
                      (and (eq matches? mdl-alike?) (eq (mdl-type wanted) 'STRING))
                        (lambda (tail) (mdl-starts? tail (mdl-elements wanted)))
                      (lambda (tail) ()))
                x (mdl-elements x))))

(define (mdl-strcomp a b)
  (unless (member (list (mdl-type a) (mdl-type b)) '((STRING STRING) (ATOM ATOM)))
    (error "mdl: STRCOMP needs two strings or two atoms"))
  (cond (< (mdl-write a) (mdl-write b)) -1
        (> (mdl-write a) (mdl-write b)) 1
        0))

; The first value that satisfies stop?, or else the last.
(define (mdl-first stop? last values)
  (cond (null values) last
        (stop? (car values)) (car values)
        (mdl-first stop? (car values) (cdr values))))

(define (mdl-false? x) (not (mdl-true? x)))

(define (mdl-divide x y)
  (if (and (eq (type-of x) 'integer) (eq (type-of y) 'integer)) (quotient x y) (/ x y)))

; The subroutines that need only the values of their arguments.
(define mdl-subrs
  (list (list '+ +) (list '- -) (list '* *) (list '/ (lambda (n & by) (fold mdl-divide n by)))
        (list '0? (lambda (n) ((mdl-comparison =) n 0)))
        (list '1? (lambda (n) ((mdl-comparison =) n 1)))
        (list 'G? (mdl-comparison >)) (list 'G=? (mdl-comparison >=))
        (list 'L? (mdl-comparison <)) (list 'L=? (mdl-comparison <=))
        (list '==? (lambda (a b) (mdl-answer (mdl-same? a b))))
        (list 'N==? (lambda (a b) (mdl-answer (not (mdl-same? a b)))))
        (list '=? (lambda (a b) (mdl-answer (mdl-alike? a b))))
        (list 'N=? (lambda (a b) (mdl-answer (not (mdl-alike? a b)))))
        (list 'MEMBER (mdl-member mdl-alike?))
        (list 'MEMQ (mdl-member mdl-same?))
        (list 'STRCOMP mdl-strcomp)
        (list 'NOT (lambda (x) (mdl-answer (mdl-false? x))))
        (list 'AND? (lambda (& xs) (mdl-first mdl-false? 'T xs)))
        (list 'OR? (lambda (& xs) (mdl-first mdl-true? '(#FALSE) xs)))
        (list 'TYPE? (lambda (x & types) (car (or (member (mdl-type x) types) '((#FALSE))))))
        (list 'APPLICABLE?
              (lambda (x) (mdl-answer (member (mdl-type x) '(FIX FUNCTION SUBR FSUBR)))))
        (list 'MONAD? (lambda (x) (mdl-answer (not (and (mdl-structured? x) (mdl-elements x))))))
        (list 'STRUCTURED? (lambda (x) (mdl-answer (mdl-structured? x))))
        (list 'EMPTY? (lambda (x) (mdl-answer (null (mdl-elements x)))))
        (list 'LENGTH (lambda (x) (length (mdl-elements x))))
        (list 'LENGTH? (lambda (x most) (let ((n (length (mdl-elements x))))
                                          (if (<= n most) n '(#FALSE)))))
        (list 'LIST list)
        (list 'REST (lambda (x & n) (mdl-tail x (mdl-drop (apply + (or n '(1))) (mdl-elements x)))))
        (list 'TOP (lambda (x) (if (eq (mdl-type x) 'STRING)
                                   (mdl-tail x (car (cadr x)))
                                   (mdl-refuse (list 'TOP x)))))))

;;; Evaluating. Sild cannot mutate, so each step takes a state, (functions variable...), and gives
;;; its value in front of the new state. A variable is (".X" value), innermost first.

(define (mdl-eval x state)
  (cond (and (eq (mdl-type x) 'ATOM) (eq (car (explode x)) "."))
          (let ((variable (assoc (implode (list x)) (cdr state))))
            (if variable (cons (cadr variable) state) (error "mdl: unbound variable:" x)))
        (or (null x) (not (eq (mdl-type x) 'LIST))) (cons x state)
        (mdl-operate (car x) (cdr x) state)))

(define (mdl-operate op xs state)
  (cond (and (member op '(quote QUOTE)) (= (length xs) 1)) (cons (car xs) state)
        (and (eq op 'COND) xs) (mdl-cond xs () state)
        (eq op 'AND) (mdl-until mdl-false? xs 'T state)
        (eq op 'OR) (mdl-until mdl-true? xs '(#FALSE) state)
        (and (eq op 'DEFINE) (> (length xs) 2))
          (cons (car xs) (cons (cons (list (car xs) (cons '#FUNCTION (cdr xs))) (car state))
                               (cdr state)))
        (mdl-arguments op xs () state)))

; Evaluates forms in order, until a value satisfies stop?.
(define (mdl-until stop? forms last state)
  (if forms
      (let ((step (mdl-eval (car forms) state)))
        (if (stop? (car step)) step (mdl-until stop? (cdr forms) (car step) (cdr step))))
      (cons last state)))

(define (mdl-body forms last state) (mdl-until (lambda (x) ()) forms last state))

; COND gives the last thing that it evaluated, so a FALSE comes out with its reasons.
(define (mdl-cond clauses last state)
  (cond (null clauses) (cons last state)
        (atom (car clauses)) (mdl-refuse (car clauses))
        (let ((test (mdl-eval (caar clauses) state)))
          (if (mdl-true? (car test))
              (mdl-body (cdar clauses) (car test) (cdr test))
              (mdl-cond (cdr clauses) (car test) (cdr test))))))

(define (mdl-arguments op forms done state)
  (if forms
      (let ((step (mdl-eval (car forms) state)))
        (mdl-arguments op (cdr forms) (cons (car step) done) (cdr step)))
      (mdl-apply op (reverse done) (length done) state)))

(define (mdl-apply op xs count state)
  (cond (assoc op (car state)) (mdl-call (cdr (mdl-global op state)) xs state)
        (assoc op mdl-subrs) (cons (apply (cadr (assoc op mdl-subrs)) xs) state)
        (and (eq op 'SET) (= count 2))
          (cons (cadr xs) (cons (car state) (mdl-set (mdl-name (car xs)) (cadr xs) (cdr state))))
        (and (eq op 'ASSIGNED?) (= count 1))
          (cons (mdl-answer (assoc (mdl-name (car xs)) (cdr state))) state)
        (and (eq op 'GVAL) (= count 1)) (cons (mdl-global (car xs) state) state)
        (mdl-refuse (cons op xs))))

(define (mdl-global name state)
  (cond (assoc name (car state)) (cadr (assoc name (car state)))
        (member name '(QUOTE COND AND OR DEFINE)) (list '#FSUBR name)
        (or (assoc name mdl-subrs) (member name '(SET ASSIGNED? GVAL))) (list '#SUBR name)
        (error "mdl: unbound variable:" name)))

(define (mdl-name x)
  (if (eq (mdl-type x) 'ATOM) (implode (list "." x)) (error "mdl: not an atom:" (mdl-write x))))

; Changes the innermost variable of this name, or adds an outermost one.
(define (mdl-set name value variables)
  (cond (null variables) (list (list name value))
        (eq name (caar variables)) (cons (list name value) (cdr variables))
        (cons (car variables) (mdl-set name value (cdr variables)))))

; Parameters are bound dynamically: pushed for the call, and dropped after it.
(define (mdl-call code values state)
  (unless (= (length (car code)) (length values))
    (error "mdl: wrong number of arguments for parameters" (car code)))
  (let ((end (mdl-body (cdr code) () (cons (car state) (mdl-bind (car code) values (cdr state))))))
    (cons (car end) (cons (cadr end) (mdl-drop (length values) (cddr end))))))

(define (mdl-bind names values variables)
  (if names
      (cons (list (mdl-name (car names)) (car values))
            (mdl-bind (cdr names) (cdr values) variables))
      variables))
