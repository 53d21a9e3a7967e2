# Timing, shared by the benchmarks.

sild=../sild
rounds=${ROUNDS:-9}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

row() { printf '| %s ' "$@"; echo '|'; }
heading() { echo; row "$@"; row "${@/*/---}"; }
median() { sort -g | awk '{ x[NR] = $1 } END { print (x[int((NR + 1) / 2)] + x[int(NR / 2) + 1]) / 2 }'; }
geometric_mean() { awk '{ sum += log($1) } END { print exp(sum / NR) }'; }
mebibytes() { awk -v kb="$1" 'BEGIN { printf "%.1f", kb / 1024 }'; }

# race RUNS COMMAND...: in each round, hyperfine runs every command RUNS times. Taking turns puts
# all of them through the same spells of noise. $work/times gets a line of seconds for each round.
race() {
  local runs=$1 round
  shift
  for ((round = 0; round < rounds; round++)); do
    hyperfine -N --runs "$runs" --export-csv "$work/csv" "$@" >/dev/null 2>&1
    awk -F, 'NR > 1 { printf "%s ", $(NF - 4) } END { print "" }' "$work/csv"
  done >"$work/times"
}

# After a race: the median seconds of command N; the median of its ratios to command M.
seconds() { awk -v n="$1" '{ print $n }' "$work/times" | median; }
ratio() { awk -v n="$1" -v m="$2" '{ print $n / $m }' "$work/times" | median; }

# Runs a command once, for at most 30 seconds. Its output goes to $work/out.
# Sets once_seconds and once_kb, and gives the command's status.
run_once() {
  local status=0
  eval "timeout 30 /usr/bin/time -o '$work/usage' -f '%e %M' $1" >"$work/out" 2>/dev/null </dev/null ||
    status=$?
  [ $status != 0 ] || read -r once_seconds once_kb <"$work/usage"
  return $status
}
