# Sums the third column of CSV lines.
BEGIN { FS = "," }
{ sum += $3 }
END { print sum }
