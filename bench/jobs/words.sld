; Counts each word, and prints how many are different and how often the commonest comes.
(define rows (group (lambda (word) word) (split (join " " (read-lines)))))
(display (length rows) (apply max (map (lambda (row) (length (cdr row))) rows)))
