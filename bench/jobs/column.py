"""Sums the third column of CSV lines."""

import sys

print(sum(int(line.split(",")[2]) for line in sys.stdin))
