; An evaluator for Sild, in Sild. It needs only the kernel, and knows enough of that to run itself.
; A scope is a list of (name value) rows, and a procedure is a list: (scope parameters body).

(define (second xs) (car (cdr xs)))
(define (row name value) (cons name (cons value ())))

; A name that is not in the scope gives itself.
(define (look-up name scope)
  (cond (atom scope) name
        (eq name (car (car scope))) (second (car scope))
        (look-up name (cdr scope))))

(define (evaluate x scope globals)
  (cond (atom x) (look-up x scope)
        (operate (car x) (cdr x) scope globals)))

(define (operate op xs scope globals)
  (cond (eq op car) (car (evaluate (car xs) scope globals))
        (eq op cdr) (cdr (evaluate (car xs) scope globals))
        (eq op eq) (eq (evaluate (car xs) scope globals) (evaluate (second xs) scope globals))
        (eq op cond) (choose xs scope globals)
        (eq op atom) (atom (evaluate (car xs) scope globals))
        (eq op cons) (cons (evaluate (car xs) scope globals) (evaluate (second xs) scope globals))
        (eq op quote) (car xs)
        (eq op lambda) (cons scope xs)
        (call (procedure (evaluate op scope globals) globals) xs scope globals)))

(define (choose xs scope globals)
  (cond (atom xs) ()
        (atom (cdr xs)) (evaluate (car xs) scope globals)
        (evaluate (car xs) scope globals) (evaluate (second xs) scope globals)
        (choose (cdr (cdr xs)) scope globals)))

; If an operator has given itself, it is a global name.
(define (procedure f globals) (cond (atom f) (look-up f globals) f))

(define (call f xs scope globals)
  (evaluate (second (cdr f)) (bind (second f) xs scope globals (car f)) globals))

; Puts a row in front of `inner` for each name, with the value of its operand.
(define (bind names xs scope globals inner)
  (cond (atom names) inner
        (bind (cdr names) (cdr xs) scope globals
              (cons (row (car names) (evaluate (car xs) scope globals)) inner))))

; A program is some procedures, each (define (name parameters...) body), and then one expression.
(define (run program) (run-with program ()))
(define (run-with forms globals)
  (cond (cdr forms) (run-with (cdr forms) (cons (definition (cdr (car forms))) globals))
        (evaluate (car forms) () globals)))

(define (definition parts)
  (row (car (car parts)) (cons () (cons (cdr (car parts)) (cdr parts)))))
