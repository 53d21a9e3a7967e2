; An evaluator for the kernel, written in Sild: seven primitives, and nothing else.

(define (evaluate x)
  (cond (atom x) x
        (operate (evaluate (car x)) (cdr x))))

; quote and cond get their operands as they stand. The other five get their values.
(define (operate op operands)
  (cond (eq op quote) (apply (lambda (x) x) operands)
        (eq op cond) (choose (or operands (error "cond needs an operand")))
        (member op '(car cdr cons atom eq)) (apply op (map evaluate operands))
        (error "not a primitive:" op)))

(define (choose pairs)
  (cond (null pairs) ()
        (null (cdr pairs)) (evaluate (car pairs))
        (evaluate (car pairs)) (evaluate (cadr pairs))
        (choose (cddr pairs))))

(display (evaluate '(cond (atom '(a)) yes no)))
(display (evaluate '((car '(cons)) (car '(a b)) (cdr '(a b c)))))
