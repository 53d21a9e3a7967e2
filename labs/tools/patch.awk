# Applies what `diff -u` writes, since a student may not have patch(1). It finds each hunk by its
# text alone, so the kernel's lines may move.

function apply(    at) {
  if (before == "") return
  at = find(before)
  text = substr(text, 1, at - 1) after substr(text, at + length(before))
  before = after = ""
}

/^(--- |@@)/ { apply(); next }
/^\+\+\+ / { load(substr($2, 3)); next }
/^[ -]|^$/ { before = before substr($0, 2) "\n" }
/^[ +]|^$/ { after = after substr($0, 2) "\n" }

END {
  if (has_failed) exit 1
  apply()
  save()
}
