# Copies the cases of one step of the course. `step` names its lab, and `lab` the one that is read.
# A case belongs to its own lab's step, unless a line "% from LAB" says that it must wait for another.
BEGIN { RS = "" }

{
  home = lab
  if (match($0, /\n% from [^\n]*/)) home = substr($0, RSTART + 8, RLENGTH - 8)
  if (home == step) print $0 "\n"
}
