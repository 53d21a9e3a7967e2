#!/usr/bin/env sild
; Splits shared costs. Each entry is (payer cents sharer...); the payer takes any odd cents.
; Prints what each person is owed, or owes if it is negative.
; Usage: balance.sld < entries

; An entry as rows of (name cents).
(define (credits entry)
  (when (or (atom entry) (< (length entry) 3))
    (error "expected (payer cents sharer...), got" entry))
  (let* ((sharers (cddr entry)) (share (quotient (cadr entry) (length sharers))))
    `((,(car entry) ,(* share (length sharers)))
      ,@(map (lambda (name) (list name (- share))) sharers))))

(define (balance row) (list (car row) (* 0.01 (apply + (map cadr (cdr row))))))

(for-each (lambda (row) (apply display row))
          (sort (lambda (a b) (> (cadr a) (cadr b)))
                (map balance (group car (apply append (map credits (read-all)))))))
