# What labs/start and labs/mark share. Each sets `labs`, this folder's parent, and `program`.

refuse() {
  printf '%s: %s\n' "$program" "$1" >&2
  exit 2
}

list_labs() {
  for task in "$labs"/course/task.md "$labs"/[0-9]*/task.md; do
    printf '%-18s %s\n' "$(basename "$(dirname "$task")")" "$(sed -n '1s/^# //p' "$task")"
  done
}

# Sets `name` to that of a lab, such as 04-eval, given that, or 04, or 4, or eval.
find_lab() {
  wanted=$(basename -- "$1" | awk '{ print tolower($0) }')
  for task in "$labs"/*/task.md; do
    name=$(basename "$(dirname "$task")")
    case $wanted in "$name" | "${name#*-}" | "${name%%-*}") return ;; esac
    [ "0$wanted" != "${name%%-*}" ] || return 0
  done
  refuse "there is no lab called '$1'; these are the labs:
$(list_labs)"
}

# copy_sources FROM TO copies a student's C++, with LF line ends. It fails if there is none. A link is
# left out, and so is a name such as "eval (1).cpp", which make could not take.
copy_sources() {
  has_any=false
  for source in "$1"/*.[ch]pp "$1"/*.h; do
    case ${source##*/} in *[!A-Za-z0-9_.-]* | -*) continue ;; esac
    if [ ! -f "$source" ] || [ -L "$source" ]; then continue; fi
    awk '{ sub(/\r$/, ""); print }' <"$source" >"$2/${source##*/}" || return
    has_any=true
  done
  $has_any
}
