(de fib (N) (if (< N 2) N (+ (fib (- N 1)) (fib (- N 2)))))
(println (fib 30))
(bye)
