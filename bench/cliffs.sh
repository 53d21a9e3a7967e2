# Programs on which compiling could cost more than it saves.

wide_cond() {
  local i
  printf '(cond (< x 999) x'
  for ((i = 0; i < $1; i++)); do printf ' (= x 1) (list (+ x 1) (* x x))'; done
  printf ')'
}

repeat_line() { awk -v n="$1" -v line="$2" 'BEGIN { while (n-- > 0) print line }'; }

# write_cliff NAME SIZE, where the size of the shorter run is 1.
# shellcheck disable=SC2016
write_cliff() {
  case $1 in
    macro)
      echo '(define dotimes (macro (v n & b) (let ((l (gensym)))
              `(let ,l ((,v 0)) (when (< ,v ,n) ,@b (,l (+ ,v 1)))))))'
      echo "(dotimes i $((10000 * $2)) (dotimes x 10 $(wide_cond 100)))" ;;
    eval)
      echo "(define body '$(wide_cond 300))"
      echo "(for-each (lambda (i) ((eval (list lambda '(x) body)) 1)) (range 0 $((20000 * $2))))" ;;
    redefine)
      echo "(define (big x) $(wide_cond 300)) (define (h x) (big (g x))) (define xs (range 0 101))"
      repeat_line $((200 * $2)) '(define (g x) x) (for-each h xs)' ;;
    rebind)
      echo "(define size $((2000 * $2)))"
      echo '(define (main x) (when (= x 200) (let rep ((i 0)) (when (< i size) (let ((g (gensym)))
              (eval `(define (,g x) x)) (for-each (eval `(lambda (x) (,g x))) (range 0 110))
              (eval `(define ,g 0))) (rep (+ i 1))))))
            (for-each main (range 0 201))' ;;
    checks) repeat_line $((3000 * $2)) '(check (car 1) 2)' ;;
  esac >"$work/cliff-$2.sld"
}

measure_cliffs() {
  local rounds=5 name answer
  heading program sild "as a fraction of the time with --compile=never" "of the time at a tenth of the size"
  for name in macro eval redefine rebind checks; do
    write_cliff $name 1
    write_cliff $name 10
    answer=$($sild --compile=never "$work/cliff-1.sld" 2>&1; echo $?)
    [ "$($sild "$work/cliff-1.sld" 2>&1; echo $?)" = "$answer" ] || { echo "bench: the compiler changes $name" >&2; exit 1; }
    race 1 --ignore-failure "$sild $work/cliff-10.sld" "$sild --compile=never $work/cliff-10.sld" "$sild $work/cliff-1.sld"
    row $name "$(printf '%.3g s' "$(seconds 1)")" "$(printf %.2f "$(ratio 1 2)")" "$(printf %.1f "$(ratio 1 3)")"
  done
}
