# Runs one case, and says what is wrong with it.
seconds=4
got=build/got
secret=$(awk 'BEGIN { srand(); print int(rand() * 1e9) }')$$

# run_case SYMBOLIZE: naming the lines of a crash is slow, so only the case that is shown has that.
# shellcheck disable=SC3045 # every sh in use has these options of ulimit
run_case() {
  (
    ulimit -t $seconds && ulimit -f 20000 && ulimit -c 0
    [ -z "$stack" ] || ulimit -s "$stack"
    export ASAN_OPTIONS="detect_leaks=0:hard_rss_limit_mb=2000:symbolize=$1"
    export UBSAN_OPTIONS="print_stacktrace=$1" SILD_RECEIPT="$secret"
    exec ./sild ${option:+"$option"} ${trace:+--trace} <"$case.sld" >$got.out 2>$got.err
  ) &
  child=$!
  # A program that waits uses no processor time, so the clock is watched too.
  (sleep $((5 * seconds)) && kill -9 $child) </dev/null >/dev/null 2>&1 &
  wait $child 2>/dev/null
  status=$?
  kill $! 2>/dev/null
}

said() { grep -q -F -e "$1" $got.err; }

is_error_right() {
  if [ -n "$error" ]; then
    [ $status = 1 ] && said ": $error"
  else
    ! grep -q '^<stdin>:' $got.err && { [ $status = 0 ] || said 'sild: leak'; }
  fi
}

# For a run that did not come to the end of main.
judge_stop() {
  ending=
  [ $status -le 128 ] || ending=$(kill -l $status)
  if [ "$ending" = KILL ] || [ "$ending" = XCPU ]; then
    verdict="HANG: it was still running after $seconds seconds. Does every loop move on?"
  elif [ "$ending" = XFSZ ] || said 'rss limit'; then
    verdict="HANG: it went on printing, or taking memory. Does every loop move on?"
  elif said 'after it was freed' || said use-after-free || said double-free; then
    verdict="CRASH: memory was used after it was freed. Look for a missing retain, or one release too many."
  elif said stack-overflow || { [ -n "$stack" ] && [ "$ending" = SEGV ]; }; then
    verdict="CRASH: the C++ stack overflowed. Something recurses for ever, or once for each cell."
  elif said 'null pointer'; then
    verdict="CRASH: a null pointer was followed. The empty list has no cell, and nor has a last cell's next."
  else
    verdict="CRASH: the interpreter stopped before the end of main${ending:+, with the signal }$ending."
  fi
}

judge_result() {
  if ! cmp -s "$case.out" $got.out || ! is_error_right; then
    verdict="WRONG ANSWER"
  elif [ -n "$trace" ] && ! said "$trace"; then
    verdict="WRONG ANSWER: the output is right, but the trace lacks that line. Are the right cells alive?"
  elif [ -n "$most" ] && [ "$made" -gt "$most" ]; then
    verdict="WRONG ANSWER: the output is right, but $made cells were made. Is something copied that could be shared?"
  elif $has_leaked && $counts_leaks; then
    verdict="LEAK: the answer is right, but $left cells and texts were never freed. Look for a missing release, or one retain too many."
  fi
}

judge_loop() {
  case $verdict in *'stack overflowed'*) ;; *) said 'too many nested calls' || return 0 ;; esac
  verdict="LOST TAIL CALL: each turn of this loop took more stack. Give back a tail, and do not eval it."
}

# try_case PATH sets `verdict` to what is wrong, or to nothing.
try_case() {
  case=$1
  { read -r title && read -r error && read -r trace && read -r option && read -r stack && read -r most; } <"$case.about"
  run_case 0
  receipt=$(sed -n "s/^receipt $secret //p" $got.err)
  left=${receipt% *} made=${receipt#* } verdict='' has_leaked=false
  [ "${left:-0}" = 0 ] || [ "$error" = leak ] || has_leaked=true
  if [ -z "$receipt" ] || [ $status -gt 1 ]; then judge_stop; else judge_result; fi
  case $title in *'tail call'*) judge_loop ;; esac
}
