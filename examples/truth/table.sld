; Prints the table in docs/truth.md by asking each of the five evaluators.
; Load the other four files of this folder first.

; Each language: its name, a test of one value, and its own spelling of each row's value.
(define languages
  (list (list "Sild" (lambda (x) (eval (list cond x ''true ''false)))
              `(1 0 "" '() ,#f - - -))
        (list "MDL" (lambda (x) (mdl (list 'COND (list x 'true) '(ELSE false))))
              '(1 0 "" () (FALSE) (FALSE NO-SUCH-FILE) - -))
        (list "T 3.1" (lambda (x) (t3 (list 'IF x ''true ''false)))
              '(1 0 "" '() '#F - - -))
        (list "MOO" (lambda (x) (moo (list x '? "true" '| "false")))
              '(1 0 "" () - E_PERM - #34))
        (list "Fusion" (lambda (x) (fusion (list 'if x 'true 'false)))
              '(1 0 "" '() false - null -))))

(define rows
  '("one" "zero" "the empty string" "the empty list" "its own false" "a failure with a reason"
    "null" "an object number"))

(define (answer language row)
  (let ((value (nth row (caddr language))))
    (if (eq value '-) "-" ((cadr language) value))))

(define (show-row cells) (display "|" (join " | " cells) "|"))

(show-row (cons "Value" (map car languages)))
(show-row (map (lambda (column) "---") (cons () languages)))
(for-each (lambda (row)
            (show-row (cons (nth row rows)
                            (map (lambda (language) (answer language row)) languages))))
          (range 0 (length rows)))
