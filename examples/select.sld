#!/usr/bin/env sild
; Prints the named fields of each record, one record at a time, so the input may be any size.
; A record is a list of (field value) rows. A field that is missing prints as -.
; Usage: select.sld FIELD... < records

(unless args (error "name at least one field"))

(define (field record name)
  (cadr (or (assoc (parse name name) record) (assoc name record) '(missing -))))

(let loop ((record (read)))
  (unless (eq record #eof)
    (apply display (map (lambda (name) (field record name)) args))
    (loop (read))))
