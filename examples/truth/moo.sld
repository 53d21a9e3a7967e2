; MOO's truth: zero, "", the empty list, and every object and error are false.
;
;   (moo '("foo" ? 17 | (#34)))  gives  17
;
; Parentheses that hold an operator group it. Any others are a list, MOO's {...}.

; The rule.
(define (moo-true? value)
  (let ((type (moo-type value)))
    (cond (member type '(integer float)) (not (= value 0))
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
  (cond (eq op '==) (moo-equal? a b)
        (eq op '!=) (not (moo-compare '== a b))
        (or (eq (moo-type a) 'list) (not (eq (moo-type a) (moo-type b))))
          (error "moo: E_TYPE: cannot order" a "and" b)
        ((eval op) (moo-key a) (moo-key b))))

(define (moo-equal? a b)
  (cond (not (eq (moo-type a) (moo-type b))) ()
        (eq (moo-type a) 'float) (= a b)
        (or (atom a) (atom b)) (eq (moo-key a) (moo-key b))
        (and (moo-equal? (car a) (car b)) (moo-equal? (cdr a) (cdr b)))))

;;; Values. Sild reads 0.0, #34 and E_PERM as labels, so their spelling tells their type.

(define moo-errors
  '(E_NONE E_TYPE E_DIV E_PERM E_PROPNF E_VERBNF E_VARNF E_INVIND E_RECMOVE E_MAXREC E_RANGE
    E_ARGS E_NACC E_INVARG E_QUOTA E_FLOAT))

(define (moo-type value)
  (cond (member (type-of value) '(integer string list)) (type-of value)
        (member value moo-errors) 'error
        (moo-object value) 'object
        (and (number value) (search "." value)) 'float))

; The number of an object, or ().
(define (moo-object label)
  (let* ((chars (explode label)) (n (number (implode (cdr chars)))))
    (and (eq (car chars) "#") (eq (type-of n) 'integer) n)))

; Something that Sild can compare. MOO ignores the case of strings.
(define (moo-key value)
  (cond (eq (moo-type value) 'string) (implode (map moo-lower (explode value)))
        (eq (moo-type value) 'error) (- (length (member value moo-errors)))
        (eq (moo-type value) 'object) (moo-object value)
        value))

(define (moo-lower c)
  (let ((later (member c (explode "ABCDEFGHIJKLMNOPQRSTUVWXYZ"))))
    (if later (nth (- 26 (length later)) (explode "abcdefghijklmnopqrstuvwxyz")) c)))
