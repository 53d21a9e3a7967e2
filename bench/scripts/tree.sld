; Trees: puts 50,000 keys in a binary search tree, and measures it.
(define (insert tree k)
  (cond (null tree) (list k () ())
        (< k (car tree)) (list (car tree) (insert (cadr tree) k) (caddr tree))
        (list (car tree) (cadr tree) (insert (caddr tree) k))))
(define (height tree) (if tree (+ 1 (max (height (cadr tree)) (height (caddr tree)))) 0))
(define (keys tree rest) (if tree (keys (cadr tree) (cons (car tree) (keys (caddr tree) rest))) rest))
(define tree (fold insert () (map (lambda (i) (% (* i i 7919) 1000003)) (range 1 50000))))
(display (height tree) (sum (take 100 (keys tree ()))))
