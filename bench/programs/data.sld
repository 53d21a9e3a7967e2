; Read each datum of standard input, and print it.
(define (copy x) (unless (eq x #eof) (display x) (copy (read))))
(copy (read))
