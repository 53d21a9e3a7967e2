# Programs of the kinds that people write, each beside a twin in Python that prints the same.

# compare_folder FOLDER TITLE
compare_folder() {
  local program twin python=/usr/bin/python3  # not a version manager's wrapper, which starts slowly
  if [ ! -x $python ]; then
    echo -e "\nSkipped: the $1 need python3."
    return
  fi
  heading program sild python3 "as a fraction of Python's time"
  for program in "$1"/*.sld; do
    twin="$python ${program%.sld}.py"
    [ "$($sild "$program")" = "$($twin)" ] || { echo "bench: $program disagrees with Python" >&2; exit 1; }
    race 1 "$sild $program" "$twin"
    row "$(basename "$program" .sld)" "$(printf '%.3f s' "$(seconds 1)")" "$(printf '%.3f s' "$(seconds 2)")" \
      "$(printf %.2f "$(ratio 1 2)")"
    ratio 1 2 >>"$work/$1"
  done
  printf '\n%s: sild takes %.2f of the time of Python (geometric mean).\n' "$2" "$(geometric_mean <"$work/$1")"
}

compare_scripts() { compare_folder scripts Scripts; }
compare_tables() { compare_folder tables Tables; }
compare_full() { compare_folder full 'Full-size programs'; }
