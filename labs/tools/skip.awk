# Copies cases, but for those that hold a line of the file that the variable `skips` names.
BEGIN {
  while ((getline line < ENVIRON["skips"]) > 0) if (line !~ /^(#|$)/) skip[line] = 1
  RS = ""
}

{
  for (line in skip) if (index($0, line) > 0) next
  print $0 "\n"
}
