# How sild's memory and time grow with its input.

measure_memory() {
  local small steps
  run_once "$sild '(length (range 0 1))'" && small=$once_kb
  run_once "$sild '(length (range 0 10000000))'"
  echo -e "\nA list element takes $(awk "BEGIN { printf \"%.1f\", ($once_kb - $small) * 1024 / 1e7 }") bytes."
  for steps in 1000 10000000; do
    run_once "$sild '(define (f n) (if (= n 0) n (f (- n 1)))) (f $steps)'"
    echo "A tail loop of $steps calls peaks at $once_kb KiB."
  done
}

# write_program SIZE START EACH END CLOSER: EACH stands SIZE times, with %d counting, and so does CLOSER.
write_program() {
  awk -v n="$1" -v start="$2" -v each="$3" -v end="$4" -v closer="$5" 'BEGIN {
    printf "%s", start
    for (i = 0; i < n; i++) printf each, i
    printf "%s", end
    for (i = 0; i < n; i++) printf "%s", closer
  }' >"$work/$1.sld"
}

grow() {
  local name=$1
  shift
  write_program 100000 "$@"
  write_program 1000000 "$@"
  race 1 "$sild $work/100000.sld" "$sild $work/1000000.sld"
  row "$name" "$(printf '%.3f s' "$(seconds 1)")" "$(printf '%.3f s' "$(seconds 2)")" \
    "$(printf %.1f "$(ratio 2 1)")"
}

measure_growth() {
  local rounds=5
  heading input 100,000 1,000,000 ratio
  grow labels "'(" 'a%d ' ')' ''
  grow definitions '' '(define a%d 1)\n' '' ''
  grow 'forms on one line' '' '(atom a) ' '' ''
  grow operands '(+ ' '%d ' ')' ''
  grow 'list length' "(length (map - '(" '%d ' ')))' ''
  grow nesting '' '(let ((x %d)) (+ 1 ' 0 '))'
}
