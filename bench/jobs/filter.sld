; Prints the lines that hold a substring.
(let loop ((line (read-line)))
  (unless (eq line #eof)
    (when (search "77" line) (display line))
    (loop (read-line))))
