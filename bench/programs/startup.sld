; Start-up: a one-liner.
(display (car '(1 2)))
