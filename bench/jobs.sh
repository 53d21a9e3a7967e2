# Everyday jobs on standard input, beside python3 and mawk.

make_job_data() {
  awk 'BEGIN { for (i = 0; i < 1000000; i++) printf "%d,item-%d,%d,shelf %d\n", i, i % 1009, i % 997, i % 31 }' \
    >"$work/column"
  cp "$work/column" "$work/filter"
  # A few words are common and many are rare, as in prose.
  awk 'BEGIN {
    for (x = 1; size < 5000000; size += length(word) + 1) {
      x = x * 16807 % 2147483647
      word = "word" int(20000 ^ (x / 2147483647))
      printf "%s%s", word, ++n % 12 ? " " : "\n"
    }
  }' >"$work/words"
}

compare_jobs() {
  local job line lines python=/usr/bin/python3  # not a version manager's wrapper, which starts slowly
  if [ ! -x $python ] || ! command -v mawk >/dev/null; then
    echo -e '\nSkipped: the jobs need python3 and mawk.'
    return
  fi
  make_job_data
  echo -e "\nJobs. A peer's figure is its time divided by sild's."
  heading job sild python3 mawk "sild's peak"
  for job in column words filter; do
    lines=()
    for line in "mawk -f jobs/$job.awk" "$python jobs/$job.py" "$sild jobs/$job.sld"; do
      lines=("sh -c 'exec $line <$work/$job'" "${lines[@]}")
      run_once "${lines[0]}"
      [ ${#lines[@]} != 1 ] || cp "$work/out" "$work/answer"
      cmp -s "$work/out" "$work/answer" || { echo "bench: $line disagrees with mawk" >&2; exit 1; }
    done
    race 1 "${lines[@]}"
    row "$job" "$(printf '%.3g s' "$(seconds 1)")" "$(printf %.2f "$(ratio 2 1)")" \
      "$(printf %.2f "$(ratio 3 1)")" "$(mebibytes "$once_kb") MiB"
    ratio 1 2 >>"$work/jobs"
  done
  printf '\nJobs: sild takes %.2f of the time of Python (geometric mean).\n' "$(geometric_mean <"$work/jobs")"
}
