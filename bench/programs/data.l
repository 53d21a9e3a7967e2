(in NIL (while (read) (println @)))
(bye)
