(define in (open-input-file "/dev/stdin"))
(define (copy x) (if (not (eof-object? x)) (begin (write x) (newline) (copy (read in)))))
(copy (read in))
