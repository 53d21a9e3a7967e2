#!/usr/bin/env sild
; The ten commonest words of standard input, with their counts.
; Usage: words.sld < text

(define capitals (map explode
  '(Aa Bb Cc Dd Ee Ff Gg Hh Ii Jj Kk Ll Mm Nn Oo Pp Qq Rr Ss Tt Uu Vv Ww Xx Yy Zz)))

(define (lower c) (if (and (>= c "A") (<= c "Z")) (cadr (assoc c capitals)) c))

; Any character beyond ASCII counts as a letter.
(define (letter? c) (or (and (>= c "a") (<= c "z")) (eq c "'") (> c "~")))

(define (add-word letters words)
  (if letters (cons (implode (reverse letters)) words) words))

(define (split chars letters words)
  (cond (null chars) (add-word letters words)
        (letter? (car chars)) (split (cdr chars) (cons (car chars) letters) words)
        (split (cdr chars) () (add-word letters words))))

(define (read-words words)
  (let ((line (read-line)))
    (if (eq line '#eof) words (read-words (split (map lower (explode line)) () words)))))

; Sorted words to rows of (count word).
(define (count-word rows word)
  (if (and rows (eq word (cadr (car rows))))
      (cons (list (+ 1 (caar rows)) word) (cdr rows))
      (cons (list 1 word) rows)))

(define (show rows n)
  (when (and rows (> n 0))
    (apply display (car rows))
    (show (cdr rows) (- n 1))))

(show (sort (lambda (a b) (> (car a) (car b))) (fold count-word () (sort > (read-words ())))) 10)
