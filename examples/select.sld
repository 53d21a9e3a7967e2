#!/usr/bin/env sild
; Prints the named fields of each record, one record at a time, so the input may be any size.
; A record is a list of (field value) or (field . value) rows. A missing field prints as -.
; Usage: select.sld FIELD... < records

(unless args (error "name at least one field"))

(define (field record name)
  (value (or (assoc (parse name name) record) (assoc name record) '(missing -))))

; Sild reads the dotted pair (field . value) as a list of three.
(define (value row)
  (if (and (cddr row) (eq (cadr row) (parse "."))) (caddr row) (cadr row)))

(let loop ((record (read)))
  (unless (eq record #eof)
    (apply display (map (lambda (name) (field record name)) args))
    (loop (read))))
