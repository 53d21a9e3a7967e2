; Fusion's truth: false, void and every kind of null are untruthy. All else is truthy.
;
;   (fusion '(or false null.blob 0 1))  gives  0

(define fusion-nulls
  '(null null.null null.bool null.int null.float null.decimal null.timestamp null.string
    null.symbol null.blob null.clob null.list null.sexp null.struct))

; The rule.
(define (fusion-truthy? value)
  (not (or (eq value 'false) (eq value 'void) (member value fusion-nulls))))

(define (fusion form)
  (cond (member (type-of form) '(integer string)) form
        (or (member form '(true false)) (member form fusion-nulls)) form
        (atom form) (fusion-refuse form)
        (fusion-operate (car form) (cdr form) (length (cdr form)) form)))

(define (fusion-refuse form) (error "fusion: not understood:" form))

(define (fusion-operate op xs count form)
  (cond (and (eq op 'if) (= count 3)) (fusion (if (fusion-test (car xs)) (cadr xs) (caddr xs)))
        (eq op 'cond) (fusion-cond xs)
        (and (eq op 'when) xs) (fusion-body (when (fusion-test (car xs)) (cdr xs)))
        (and (eq op 'unless) xs) (fusion-body (unless (fusion-test (car xs)) (cdr xs)))
        (eq op 'and) (if xs (fusion-until not xs) 'true)
        (eq op 'or) (if xs (fusion-until (lambda (truthy) truthy) xs) 'false)
        (eq op 'void) (begin (for-each fusion xs) 'void)
        (eq op 'displayln) (fusion-displayln (map fusion xs))
        (and (eq op 'quote) (= count 1) (eq (type-of (car xs)) 'list)) (car xs)
        (and (assoc op fusion-predicates) (= count 1))
          (if ((cadr (assoc op fusion-predicates)) (fusion (car xs))) 'true 'false)
        (fusion-refuse form)))

(define fusion-predicates
  (list (list 'is_truthy fusion-truthy?)
        (list 'is_untruthy (lambda (value) (not (fusion-truthy? value))))
        (list 'not (lambda (value) (not (fusion-truthy? value))))
        (list 'is_true (lambda (value) (eq value 'true)))
        (list 'is_false (lambda (value) (eq value 'false)))
        (list 'is_bool (lambda (value) (member value '(true false null.bool))))
        (list 'is_null (lambda (value) (member value fusion-nulls)))))

(define (fusion-test form) (fusion-truthy? (fusion form)))

; The last value, or void if there is nothing to evaluate.
(define (fusion-body forms) (fold (lambda (last form) (fusion form)) 'void forms))

(define (fusion-cond clauses)
  (cond (null clauses) 'void
        (atom (car clauses)) (fusion-refuse (car clauses))
        (fusion-test (caar clauses)) (fusion-body (cdar clauses))
        (fusion-cond (cdr clauses))))

; The first value whose truthiness satisfies stop?, or else the last.
(define (fusion-until stop? forms)
  (let ((value (fusion (car forms))))
    (if (or (null (cdr forms)) (stop? (fusion-truthy? value)))
        value
        (fusion-until stop? (cdr forms)))))

(define (fusion-displayln values)
  (display (implode (map fusion-text values)))
  'void)

(define (fusion-text value)
  (if (atom value)
      value
      (implode (append '("(") (cdr (fold fusion-spaced () value)) '(")")))))

(define (fusion-spaced texts value) (append texts (list " " (fusion-text value))))
