; MOO's truth: zero, "", the empty list, and every object and error are false.
;
;   (moo '("foo" ? 17 | (#34)))  gives  17
;
; Parentheses that hold an operator group it. Any others are a list, MOO's {...}.

; The rule.
(define (moo-true? value)
  (let ((type (moo-type value)))
    (cond (eq type 'integer) (not (= value 0))
          (eq type 'float) (filter (lambda (c) (and (>= c "1") (<= c "9"))) (explode value))
          (eq type 'string) (not (eq value ""))
          (eq type 'list) value
          ())))

(define (moo tokens) (moo-eval (moo-parse tokens)))

(define (moo-refuse x) (error "moo: not understood:" x))

;;; Parsing. Each step gives the tree that it built, in front of the tokens that are left.

(define moo-comparisons '(== != < <= > >=))

(define (moo-operator? token) (or (member token '(? | ! && ||)) (member token moo-comparisons)))

(define (moo-parse tokens)
  (let ((parsed (moo-conditional tokens)))
    (if (cdr parsed) (moo-refuse (cdr parsed)) (car parsed))))

(define (moo-next? parsed operators) (and (cdr parsed) (member (cadr parsed) operators)))

; From the loosest to the tightest: ? |, then && and || alike, then comparisons, then !.
(define (moo-conditional tokens)
  (let ((test (moo-logical tokens)))
    (if (moo-next? test '(?))
        (let ((yes (moo-conditional (cddr test))))
          (unless (moo-next? yes '(|)) (error "moo: ? has no |:" tokens))
          (let ((no (moo-conditional (cddr yes))))
            (cons (list '? (car test) (car yes) (car no)) (cdr no))))
        test)))

(define (moo-logical tokens) (moo-chain '(&& ||) moo-comparison (moo-comparison tokens)))

(define (moo-comparison tokens) (moo-chain moo-comparisons moo-operand (moo-operand tokens)))

; Operators of one level group to the left.
(define (moo-chain operators parse left)
  (if (moo-next? left operators)
      (let ((right (parse (cddr left))))
        (moo-chain operators parse (cons (list (cadr left) (car left) (car right)) (cdr right))))
      left))

(define (moo-operand tokens)
  (cond (null tokens) (error "moo: an operand is missing")
        (eq (car tokens) '!) (let ((parsed (moo-operand (cdr tokens))))
                               (cons (list '! (car parsed)) (cdr parsed)))
        (moo-operator? (car tokens)) (moo-refuse tokens)
        (cons (moo-term (car tokens)) (cdr tokens))))

(define (moo-term token)
  (cond (atom token) token
        (filter moo-operator? token) (moo-parse token)
        (cons 'list (map moo-term token))))

;;; Evaluating.

(define (moo-eval tree)
  (cond (atom tree) (if (moo-type tree) tree (moo-refuse tree))
        (eq (car tree) 'list) (map moo-eval (cdr tree))
        (moo-operate (car tree) (moo-eval (cadr tree)) (cddr tree))))

(define (moo-operate op left trees)
  (cond (eq op '?) (moo-eval (if (moo-true? left) (car trees) (cadr trees)))
        (eq op '!) (if (moo-true? left) 0 1)
        (eq op '&&) (if (moo-true? left) (moo-eval (car trees)) left)
        (eq op '||) (if (moo-true? left) left (moo-eval (car trees)))
        (moo-compare op left (moo-eval (car trees))) 1
        0))

(define (moo-compare op a b)
  (cond (eq op '==) (equal (moo-key a) (moo-key b))
        (eq op '!=) (not (moo-compare '== a b))
        (or (eq (moo-type a) 'list) (not (eq (moo-type a) (moo-type b))))
          (error "moo: E_TYPE: cannot order" a "and" b)
        ((eval op) (cadr (moo-key a)) (cadr (moo-key b)))))

;;; Values. Sild reads 0.0, #34 and E_PERM as labels, so their spelling tells their type.

(define moo-errors
  '(E_NONE E_TYPE E_DIV E_PERM E_PROPNF E_VERBNF E_VARNF E_INVIND E_RECMOVE E_MAXREC E_RANGE
    E_ARGS E_NACC E_INVARG E_QUOTA E_FLOAT))

(define (moo-type value)
  (cond (member (type-of value) '(integer string list)) (type-of value)
        (member value moo-errors) 'error
        (let ((chars (explode value)))
          (cond (and (eq (car chars) "#") (moo-numeral? (cdr chars) ())) 'object
                (moo-numeral? chars '(".")) 'float))))

; Whether chars are a sign, perhaps, and then digits mixed with just these marks.
(define (moo-numeral? chars marks)
  (let ((body (if (and chars (eq (car chars) "-")) (cdr chars) chars)))
    (and (> (length body) (length marks))
         (equal marks (filter (lambda (c) (or (< c "0") (> c "9"))) body)))))

; A value's type, and something that Sild can compare. MOO ignores the case of strings.
(define (moo-key value)
  (let ((type (moo-type value)))
    (list type
          (cond (eq type 'list) (map moo-key value)
                (eq type 'string) (implode (map moo-lower (explode value)))
                (eq type 'error) (- (length (member value moo-errors)))
                (eq type 'object) (moo-digits (cdr (explode value)))
                (eq type 'float) (moo-billionths (explode value))
                value))))

(define (moo-lower c)
  (let ((later (member c (explode "ABCDEFGHIJKLMNOPQRSTUVWXYZ"))))
    (if later (nth (- 26 (length later)) (explode "abcdefghijklmnopqrstuvwxyz")) c)))

(define (moo-digits chars)
  (if (eq (car chars) "-")
      (- (moo-digits (cdr chars)))
      (fold (lambda (n c) (+ (* n 10) (length (cdr (member c (explode "9876543210")))))) 0 chars)))

(define (moo-billionths chars)
  (let ((places (length (cdr (member "." chars)))))
    (when (> places 9) (error "moo: cannot compare more than nine decimals"))
    (moo-digits (append (filter (lambda (c) (not (eq c "."))) chars)
                        (map (lambda (place) "0") (range places 9))))))
