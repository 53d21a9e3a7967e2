; A macro in a loop, which is expanded at each turn.
(define add-if (macro (test total x) `(if ,test (+ ,total ,x) ,total)))
(display (let loop ((i 0) (total 0))
           (if (= i 400000) total (loop (+ i 1) (add-if (= (% i 3) 0) total i)))))
