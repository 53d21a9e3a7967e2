# Cuts the bodies out of some functions. Each is named by a line "FILE: the start of its heading".
# The indented lines after that take the body's place; with none, the function fails. `page`
# names the page that says what to write.

function cut(    at, rest, open, end) {
  if (heading == "") return
  at = find(heading)
  rest = substr(text, at)
  open = index(rest, " {") + 1
  end = substr(rest, open + 1, 1) == "\n" ? index(rest, "\n}\n") + 2 : index(rest, "\n")
  if (body == "") {
    match(heading, /[a-z_]+\(/)
    body = "  return fail(\"TODO\", \"" substr(heading, RSTART, RLENGTH - 1) " is not written yet\");\n"
  }
  text = substr(text, 1, at + open - 1) "\n  // TODO: see " page "\n" body "}" substr(rest, end)
}

/^ / { body = body $0 "\n" }

/^[a-z]/ {
  cut()
  load(substr($1, 1, length($1) - 1))
  heading = substr($0, length($1) + 2)
  body = ""
}

END {
  if (has_failed) exit 1
  cut()
  save()
}
