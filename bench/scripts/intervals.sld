; Sorting by a lambda: merges those of 80,000 intervals that overlap.
(define (interval i) (let ((from (% (* i i 31) 5000011))) (list from (+ from (% i 90)))))
(define (add merged next)
  (if (and merged (<= (car next) (cadr (car merged))))
      (cons (list (caar merged) (max (cadr next) (cadr (car merged)))) (cdr merged))
      (cons next merged)))
(define merged (fold add () (sort (lambda (a b) (< (car a) (car b))) (map interval (range 0 80000)))))
(display (length merged) (sum (map (lambda (x) (- (cadr x) (car x))) merged)))
