# Shows the case that has just failed.

# Of a sanitizer's report, this keeps the first few places in your own files.
show_errors() {
  awk -v counts_leaks="$counts_leaks" '
    /^(receipt |$)/ || (/^sild: leak/ && counts_leaks == "false") { next }
    /^ +#[0-9]+ / {
      place = $NF
      sub(/.*[/]/, "", place)
      file = place; sub(/:.*/, "", file)
      name = $4; sub(/[(].*/, "", name); sub(/^sild::/, "", name)
      if (name ~ /^(run_source|run_argument|kernel_main|main)$/) left = 0
      is_yours = file ~ /^[a-z_]+[.][ch]pp$/ && (getline line < file) > 0
      if (is_yours) close(file)
      if (is_yours && left-- > 0) print "    " place " in " name
      next
    }
    /Sanitizer: |runtime error:/ && !is_report++ { sub(/^==[0-9]+==/, ""); sub(/ on address.*/, ""); print; left = 6 }
    /^freed by/ { print "It was freed at:"; left = 8 }
    /^previously allocated/ { print "It was made at:"; left = 4 }
    !is_report && !/^=+$/ && shown++ < 20' "$got.err"
}

# A count goes wrong well before the memory is touched, so the places in a report may be innocent.
show_last_steps() (
  trace=on seconds=1
  run_case 0
  echo 'The last steps before that, where the fault may lie:'
  awk '/ alive]$/ { sub(/^ */, "    "); last[++n % 6] = $0 }
    END { for (i = n - 5; i <= n; i++) if (i > 0) print last[i % 6]; if (n == 0) print "    none: no form had begun" }' "$got.err"
)

show_failure() {
  case $verdict in CRASH*) run_case 1 ;; esac
  printf '\nFailed: %s\n' "$title"
  cat "$case.shown"
  echo 'What came:'
  { awk 'NR <= 14' "$got.out" && show_errors; } | cut -c1-160 | awk '{ print "    " $0 } END { if (NR == 0) print "    no output" }'
  case $option$verdict in CRASH* | HANG*) show_last_steps ;; esac
  cp "$case.sld" build/failed.sld
  printf '%s\nTo watch it run: ./sild %s < build/failed.sld\n\n' "$verdict" "${option:---trace}"
}
