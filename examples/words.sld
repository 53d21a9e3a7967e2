#!/usr/bin/env sild
; The ten commonest words of standard input, with their counts.
; Usage: words.sld < text

(define small (explode "abcdefghijklmnopqrstuvwxyz"))

; A letter in lower case, or else a space. Any character beyond ASCII counts as a letter.
(define (plain c)
  (let ((index (search c "ABCDEFGHIJKLMNOPQRSTUVWXYZ")))
    (cond index (nth index small)
          (or (and (>= c "a") (<= c "z")) (eq c "'") (> c "~")) c
          " ")))

(define (words line) (split (implode (map plain (explode line)))))
(define (tally row) (list (length (cdr row)) (car row)))
(define rows (group (lambda (word) word) (sort < (apply append (map words (read-lines))))))

(for-each (lambda (row) (apply display row))
          (take 10 (sort (lambda (a b) (> (car a) (car b))) (map tally rows))))
