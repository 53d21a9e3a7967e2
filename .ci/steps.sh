# Runs steps side by side, one for each core, and counts how they came out.

cores=$(nproc)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
skipped=77 # the status of a step that cannot be done on this machine

# A step that runs a test suite counts as its test cases. Any other step counts as one.
run_step() {
  local name=$1 log status=0 start=$SECONDS good bad verdict=passed
  log=$(mktemp -p "$work")
  "${@:2}" >"$log" 2>&1 </dev/null || status=$?
  read -r good bad < <(awk '/^\[doctest\] test cases:/ { good += $6; bad += $9; ran = 1 }
    /^(#|ℹ) pass / { good += $3; ran = 1 } /^(#|ℹ) fail / { bad += $3 }
    END { if (ran) print good, bad + 0 }' "$log")
  if [ $status = $skipped ]; then
    verdict=skipped good=0 bad=0
  elif [ $status != 0 ]; then
    verdict=FAILED bad=$((${bad:-0} > 0 ? bad : 1))
  fi
  local line="$name: $verdict in $((SECONDS - start)) s"
  { flock 9 && echo "== $line" && cat "$log" && echo "${good:-$((status == 0))} ${bad:-0} $line" >&9; } 9>>"$work/counts"
}

# step NAME COMMAND... starts as soon as a core is free. Its output is shown when it ends.
step() {
  while [ "$(jobs -pr | wc -l)" -ge "$cores" ]; do wait -n; done
  run_step "$@" &
}

report() {
  wait
  echo "== All steps, in $SECONDS s"
  cut -d' ' -f3- "$work/counts"
  awk '{ good += $1; bad += $2 } END { print good " passed, " bad " failed"; exit bad > 0 }' "$work/counts"
}
