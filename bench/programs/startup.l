(println (car '(1 2)))
(bye)
