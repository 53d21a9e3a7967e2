(define (copy x) (if (not (eof-object? x)) (begin (write x) (newline) (copy (read)))))
(copy (read))
