; Sums the third column of CSV lines.
(display (let loop ((sum 0) (line (read-line)))
           (if (eq line #eof) sum (loop (+ sum (number (caddr (split "," line)))) (read-line)))))
