; Truth in T 3.1: #F is the one false value, and it is still the same object as the empty list.
; The manual warns that the two will part, so an unquoted () draws a warning.
;
;   (t3 '(EQ? '#F '()))  gives  #T

; The rule. Here #F is Sild's ().
(define (t3-true? value) (not (null value)))

; In a program, Sild reads #F as () already. In text that is read as data, it is a label.
(define (t3-false-word? x) (member x (parse "(#F #f)")))

(define (t3 form)
  (cond (null form) (begin (display "Warning: () is not an expression; write '() or '#F") ())
        (member form '(#T #t T t)) '#T
        (or (t3-false-word? form) (member form '(NIL nil))) ()
        (member (type-of form) '(integer string)) form
        (atom form) (t3-refuse form)
        (t3-operate (car form) (cdr form) (length (cdr form)) form)))

(define (t3-refuse form) (error "t3: not understood:" form))

(define (t3-operate op xs count form)
  (cond (and (member op '(QUOTE quote)) (= count 1)) (t3-datum (car xs))
        (and (member op '(IF if)) (member count '(2 3)))
          (cond (t3-true? (t3 (car xs))) (t3 (cadr xs))
                (cddr xs) (t3 (caddr xs)))
        (and (member op '(NOT not)) (= count 1)) (t3-answer (not (t3-true? (t3 (car xs)))))
        (and (member op '(NULL? null?)) (= count 1)) (t3-answer (null (t3 (car xs))))
        (and (member op '(EQ? eq?)) (= count 2)) (t3-answer (same (t3 (car xs)) (t3 (cadr xs))))
        (and (member op '(CAR car)) (= count 1)) (car (t3 (car xs)))
        (t3-refuse form)))

(define (t3-answer holds) (if holds '#T ()))

; #T and #F are read syntax, so they mean the same under a quote. T and NIL are only variables.
(define (t3-datum x)
  (cond (t3-false-word? x) ()
        (eq x '#t) '#T
        (atom x) x
        (map t3-datum x)))
