# PicoLisp binds dynamically; curry is its way to make a closure.
(de zeroth (F) '((X) X))
(de succ (@N) (curry (@N) (F) (compose '@N F)))
(de compose (@N @F) (curry (@N @F) (X) ('@F (('@N '@F) X))))
(de times (@M @N) (curry (@M @N) (F) ('@M (delay '@N F))))
(de delay (@N @F) (curry (@N @F) (Y) (('@N '@F) Y)))
(de church (K) (if (= K 0) zeroth (succ (church (- K 1)))))
(println (((times (church 1000) (church 1000)) '((K) (+ K 1))) 0))
(bye)
