# One-liners on half a million rows, beside mawk and gawk.

# make_rows COUNT: an item, a count, a price and a shelf.
make_rows() {
  awk -v n="$1" 'BEGIN {
    for (x = 1; n-- > 0;) {
      x = x * 16807 % 2147483647
      printf "item-%d %d %d.%02d shelf-%d\n", x % 1009, x % 997, x % 499, x % 100, x % 31
    }
  }' >"$work/rows-$1"
}

# Each job is its name, sild's options and awk's program.
# shellcheck disable=SC2016
row_jobs=(
  'sum of integers' "-a '(sum \$2)'" '{ s += $2 } END { print s }'
  'sum of prices' "-a '(sum \$3)'" '{ s += $3 } END { printf "%.2f\n", s }'
  'numeric filter' "-w '(> \$2 900)'" '$2 > 900'
  'swap two fields' "-n '(list \$2 \$1)'" '{ print $2, $1 }'
  'search' "-w '(search \"77\" \$0)'" 'index($0, "77")'
  'total by key' "-a '(by sum \$1 \$2)'" '{ s[$1] += $2 } END { for (k in s) print k, s[k] }'
  'division' "-n '(/ \$3 (+ \$2 1))'" '{ printf "%.15g\n", $3 / ($2 + 1) }'
  'product' "-n '(list \$1 (* \$2 \$3))'" '{ printf "%s %.2f\n", $1, $2 * $3 }'
  'two tests' "-w '(and (> \$2 500) (< \$3 100.50))'" '$2 > 500 && $3 < 100.50'
  'format' "-n '(format \"%-10s %5d %8.2f\" \$1 \$2 \$3)'" '{ printf "%-10s %5d %8.2f\n", $1, $2, $3 }'
  'max' "-a '(max \$3)'" '$3 > m { m = $3 } END { print m }'
  'mean by key' "-a '(by mean \$1 \$2)'" '{ s[$1] += $2; n[$1]++ } END { for (k in s) printf "%s %.15g\n", k, s[k] / n[k] }'
  'count by key' "-a '(by length \$1)'" '{ n[$1]++ } END { for (k in n) print k, n[k] }'
)
first_jobs=6  # each is one call, or a sum that needs no column kept

# Whether two outputs have the same lines, but for the last digits of awk's doubles. The groups of
# awk come in any order, so an output of few lines is sorted.
in_order() { if [ "$(wc -l <"$1")" -lt 5000 ]; then sort "$1"; else cat "$1"; fi; }
agrees() {
  paste <(in_order "$1") <(in_order "$2") | awk -F'\t' '$1 != $2 {
    if ((n = split($1, a, " ")) != split($2, b, " ")) exit 1
    for (; n > 0; n--) if (a[n] != b[n] && (a[n] + 0 == 0 || (a[n] - b[n]) ^ 2 > (1e-13 * a[n]) ^ 2)) exit 1
  }'
}

compare_rows() {
  local i name ours theirs small=$work/rows-500000 large=$work/rows-5000000 cells=() kb
  if ! command -v mawk >/dev/null || ! command -v gawk >/dev/null; then
    echo -e '\nSkipped: the rows need mawk and gawk.'
    return
  fi
  make_rows 500000
  make_rows 5000000
  echo -e "\nRows. A peer's figure is its time divided by sild's."
  heading job sild mawk gawk "sild's peak" 'time at 10 times the rows' 'peak there'
  for ((i = 0; i < ${#row_jobs[@]}; i += 3)); do
    name=${row_jobs[i]} ours="$sild ${row_jobs[i + 1]}" theirs="'${row_jobs[i + 2]}' $small"
    run_once "mawk $theirs" && cp "$work/out" "$work/answer"
    run_once "$ours $small" && kb=$once_kb
    agrees "$work/out" "$work/answer" || { echo "bench: $name disagrees with mawk" >&2; exit 1; }
    race 1 "$ours $small" "mawk $theirs" "gawk $theirs" "$ours $large"
    run_once "$ours $large"
    cells=("$(printf '%.3f s' "$(seconds 1)")" "$(printf %.2f "$(ratio 2 1)")" "$(printf %.2f "$(ratio 3 1)")")
    row "$name" "${cells[@]}" "$(mebibytes "$kb") MiB" "$(printf '%.1f times' "$(ratio 4 1)")" "$(mebibytes "$once_kb") MiB"
    ratio 1 2 >>"$work/rows"
  done
  printf '\nRows: sild takes %.2f of the time of mawk (geometric mean).\n' "$(geometric_mean <"$work/rows")"
  printf 'On the jobs from division on, %.2f.\n' "$(tail -n +$((first_jobs + 1)) "$work/rows" | geometric_mean)"
}
