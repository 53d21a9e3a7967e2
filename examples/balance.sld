#!/usr/bin/env sild
; Splits shared costs. Each entry is (payer cents sharer...); the payer takes any odd cents.
; Prints what each person is owed, or owes if it is negative.
; Usage: balance.sld < entries

(define (credit balances name cents)
  (cond (null balances) (list (list name cents))
        (eq name (caar balances)) (cons (list name (+ cents (cadr (car balances)))) (cdr balances))
        (cons (car balances) (credit (cdr balances) name cents))))

(define (enter balances entry)
  (when (or (atom entry) (< (length entry) 3))
    (error "expected (payer cents sharer...), got" entry))
  (let ((sharers (cddr entry)))
    (let ((share (/ (cadr entry) (length sharers))))
      (fold (lambda (so-far name) (credit so-far name (- share)))
            (credit balances (car entry) (* share (length sharers)))
            sharers))))

(define (money cents)
  (if (< cents 0)
      (implode (list "-" (money (- cents))))
      (implode (list (/ cents 100) "." (% (/ cents 10) 10) (% cents 10)))))

(for-each (lambda (row) (display (car row) (money (cadr row))))
          (sort (lambda (a b) (> (cadr a) (cadr b))) (fold enter () (read-all))))
