# The same programs on sild and on other Lisps.

systems=(sild picolisp tinyscheme guile-interpreted guile-compiled chezscheme)
workloads=(startup takeuchi reverse evaluator fib closures forms data)
declare -A answers=([startup]=1 [takeuchi]=15 [reverse]=100 [evaluator]=20 [fib]=832040
  [closures]=1000000 [forms]=41602200 [queens]=1056 [compose]=5730000 [macro]=26666733333
  [sort]=36414 [interest]=10000465.77 [deep]=1000000 [parse]=180000)

# Only PicoLisp's closures need the library that `pil` loads.
command_for() {
  local program=programs/$2 line
  case $1 in
    sild) line="$sild $program.sld" ;;
    picolisp) [ "$2" = closures ] && line="pil $program.l" || line="picolisp $program.l" ;;
    tinyscheme) line="tinyscheme $program.scm" ;;
    guile-interpreted) line="guile-3.0 --no-auto-compile $program.scm" ;;
    guile-compiled) line="env XDG_CACHE_HOME=$work/cache guile-3.0 $program.scm" ;;
    chezscheme) line="chezscheme --script $program.scm" ;;
  esac
  [ "$2" = data ] && echo "sh -c 'exec $line <$work/data'" || echo "$line"
}

make_data() {
  awk 'BEGIN {
    for (i = 0; size < 50000000; i++) {
      line = sprintf("(record %d (name \"user %d\") (tags alpha beta item-%d) (point %d %d))",
                     i, i, i % 1000, i % 977, -(i % 89) - 1)
      print line
      size += length(line) + 1
    }
  }' >"$work/data"
}

is_right() {
  if [ "$1" = data ]; then cmp -s "$work/out" "$work/data"; else [ "$(cat "$work/out")" = "${answers[$1]}" ]; fi
}

compare_start_up() {
  echo 'int main(void) { return 0; }' | ${CXX:-c++} -O2 -x c - -o "$work/empty" -Wl,--as-needed
  race 200 "$work/empty" "$sild '(car (quote (1 2)))'" "$sild '(map - (range 0 3))'"
  printf 'Start-up: %.2f ms, which is %.2f of the time of an empty, dynamically linked C program.\n' \
    "$(seconds 2)e3" "$(ratio 2 1)"
  printf 'A one-liner that uses map and range from the prelude: %.2f.\n' "$(ratio 3 1)"
}

# Prints a workload's row of times, and adds its row of memory to $work/memory.
compare_workload() {
  local workload=$1 system line status raced=() times=() memory=()
  local -A lane=() slow=()
  for system in "${systems[@]}"; do
    line=$(command_for "$system" "$workload")
    status=0
    [ "$system" != guile-compiled ] || run_once "$line" || true  # fills the compiler's cache
    run_once "$line" || status=$?
    if ! is_right "$workload"; then
      [ "$system" != sild ] || { echo "bench: sild's answer for $workload is wrong" >&2; exit 1; }
      [ $status = 124 ] && slow[$system]="over 30 s" || slow[$system]="wrong answer"
      memory+=(-)
      continue
    fi
    memory+=("$(mebibytes "$once_kb")")
    if [ "$system" != sild ] && [ "${once_seconds%.*}" -ge 4 ]; then
      slow[$system]=$once_seconds
    else
      raced+=("$line")
      lane[$system]=${#raced[@]}
    fi
  done

  race 1 "${raced[@]}"
  for system in "${systems[@]:1}"; do
    if [ -n "${lane[$system]:-}" ]; then
      times+=("$(printf %.2f "$(ratio "${lane[$system]}" 1)")")
    else
      times+=("$(awk -v t="${slow[$system]}" -v s="$(seconds 1)" 'BEGIN { print t ~ / / ? t : sprintf("%.0f*", t / s) }')")
    fi
  done
  row "$workload" "$(printf '%.3g s' "$(seconds 1)")" "${times[@]}"
  row "$workload" "${memory[@]}" >>"$work/memory"
  case $workload:${lane[picolisp]:-} in
    takeuchi:? | reverse:? | evaluator:? | fib:?)
      ratio 1 "${lane[picolisp]}" >>"$work/evaluation"
      [ -z "${lane[guile-compiled]:-}" ] || ratio "${lane[guile-compiled]}" "${lane[picolisp]}" >>"$work/guile" ;;
  esac
}

# BASELINE is the full path of another build of sild, such as the last release.
compare_compiler() {
  local workload others=() names=()
  [ -z "${BASELINE:-}" ] || names=("time, as a fraction of the baseline's" "the same, with --compile=never")
  heading workload sild "times slower with --compile=never" "${names[@]}"
  for workload in takeuchi reverse evaluator fib closures forms queens compose macro sort interest deep parse; do
    run_once "$sild programs/$workload.sld"
    is_right $workload || { echo "bench: sild's answer for $workload is wrong" >&2; exit 1; }
    race 1 "$sild programs/$workload.sld" "$sild --compile=never programs/$workload.sld" ${BASELINE:+"$BASELINE programs/$workload.sld"}
    [ -z "${BASELINE:-}" ] || others=("$(printf %.2f "$(ratio 1 3)")" "$(printf %.2f "$(ratio 2 3)")")
    row $workload "$(printf '%.3g s' "$(seconds 1)")" "$(printf %.1f "$(ratio 2 1)")" "${others[@]}"
  done
}

compare_peers() {
  local system workload found=()
  for system in "${systems[@]}"; do
    if command -v "$(command_for "$system" fib | sed 's/^env [^ ]* //; s/ .*//')" >/dev/null; then
      found+=("$system")
    else
      echo "Skipped: $system is not installed."
    fi
  done
  systems=("${found[@]}")
  make_data

  echo -e "\nTime. A peer's figure is its time divided by sild's, so above 1 sild is the quicker."
  heading workload "${systems[@]}"
  for workload in "${workloads[@]}"; do compare_workload "$workload"; done
  [ ! -f "$work/evaluation" ] || printf '\nEvaluation: sild takes %.2f of the time of PicoLisp (geometric mean).\n' \
    "$(geometric_mean <"$work/evaluation")"
  [ ! -f "$work/guile" ] || printf "Guile's JIT takes %.2f.\n" "$(geometric_mean <"$work/guile")"

  echo -e '\nPeak memory, in MiB.'
  heading workload "${systems[@]}"
  cat "$work/memory"
}
