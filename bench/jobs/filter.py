"""Prints the lines that hold a substring."""

import sys

sys.stdout.writelines(line for line in sys.stdin if "77" in line)
