; Prints the lines that hold a substring.
(for-each display (filter (lambda (l) (search "77" l)) (read-lines)))
