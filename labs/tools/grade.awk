# Prints one folder's row. It reads the verdicts of the lab as it is handed out, and then the folder's.
# A case that the lab fails earns a mark by passing, and one that it passes costs a mark by failing.

# A ' in front keeps a spreadsheet from taking it for a formula or a number.
function field(text) {
  gsub(/[\001-\037\177]/, " ", text)
  if (text ~ /^[-=+@ ]/ || text ~ /^[0-9.]+([eE][-+]?[0-9]+)?$/) text = "'" text
  if (text !~ /[",;]/) return text
  gsub(/"/, "\"\"", text)
  return "\"" text "\""
}

BEGIN { FS = "\t"; problem = ENVIRON["problem"] }
NR == FNR { is_set[++all] = $1 != ""; cases += is_set[all]; next }
{ ran++ }
$1 == "" { marks += is_set[FNR]; next }
!is_set[FNR] { marks-- }
problem == "" { problem = $1 ": " $2 }

END {
  if (ran != all) marks = 0
  if (ran != all && problem == "") problem = "the cases did not all run"
  print field(ENVIRON["folder"]) "," (marks > 0 ? marks : 0) "," cases "," field(substr(problem, 1, 300))
  exit problem != ""
}
