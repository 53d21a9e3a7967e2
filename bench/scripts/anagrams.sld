; Text: groups 40,000 words by their sorted letters.
(define (word n) (implode (map (lambda (k) (take 1 (drop (% (quotient n k) 12) "etaoinshrdlu"))) '(1 7 31 211 1009))))
(define (letters w) (implode (sort < (explode w))))
(define sets (group letters (map word (range 0 40000))))
(display (length sets) (max (map (lambda (set) (length (unique (cdr set)))) sets)))
