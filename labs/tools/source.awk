# What cut.awk and patch.awk share: one file of the kernel at a time, whole, in `text`.

function load(name,    line) {
  save()
  file = name
  text = "\n"
  while ((getline line < file) > 0) text = text line "\n"
  close(file)
}

function save() {
  if (file == "") return
  printf "%s", substr(text, 2) > file
  close(file)
}

# Where the one line that starts so begins. If the kernel has changed under a lab, this says so.
function find(start,    at) {
  at = index(text, "\n" start)
  if (at > 0 && index(substr(text, at + 1), "\n" start) == 0) return at + 1
  print "labs/start: this is not in " file " exactly once:\n" start | "cat >&2"
  has_failed = 1
  exit 1
}
