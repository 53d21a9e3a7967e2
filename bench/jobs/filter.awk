# Prints the lines that hold a substring.
index($0, "77")
