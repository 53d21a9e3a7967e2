(display (car '(1 2)))
(newline)
