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
)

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
    run_once "mawk $theirs" && sort "$work/out" >"$work/answer"
    run_once "$ours $small" && kb=$once_kb
    sort "$work/out" | cmp -s - "$work/answer" || { echo "bench: $name disagrees with mawk" >&2; exit 1; }
    race 1 "$ours $small" "mawk $theirs" "gawk $theirs" "$ours $large"
    run_once "$ours $large"
    cells=("$(printf '%.3f s' "$(seconds 1)")" "$(printf %.2f "$(ratio 2 1)")" "$(printf %.2f "$(ratio 3 1)")")
    row "$name" "${cells[@]}" "$(mebibytes "$kb") MiB" "$(printf '%.1f times' "$(ratio 4 1)")" "$(mebibytes "$once_kb") MiB"
    ratio 1 2 >>"$work/rows"
  done
  printf '\nRows: sild takes %.2f of the time of mawk (geometric mean).\n' "$(geometric_mean <"$work/rows")"
}
