; Sums the third column of CSV lines.
(display (fold (lambda (total line) (+ total (number (caddr (split "," line))))) 0 (read-lines)))
