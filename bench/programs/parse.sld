; Parse a datum of 400 KB, twenty times.
(define text (show (map (lambda (i) `(record ,i (name "user") (tags alpha beta))) (range 0 9000))))
(display (sum (map (lambda (i) (length (parse text))) (range 0 20))))
