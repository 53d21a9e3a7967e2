# Writes each case of a file to files of its own in build/cases/, and prints their name. GUIDE.md has
# the format.

# {{3 ab}} stands for ababab.
function expanded(line,    done, count, part, copies) {
  while (match(line, /[{][{][0-9]+ [^}]*[}][}]/)) {
    part = substr(line, RSTART + 2, RLENGTH - 4)
    count = substr(part, 1, index(part, " ") - 1) + 0
    part = substr(part, index(part, " ") + 1)
    for (copies = ""; count > 0; count = int(count / 2)) {
      if (count % 2 == 1) copies = copies part
      part = part part
    }
    done = done substr(line, 1, RSTART - 1) copies
    line = substr(line, RSTART + RLENGTH)
  }
  return done line "\n"
}

function put(suffix, text,    file) {
  file = "build/cases/" name suffix
  printf "%s", text > file
  close(file)
}

function add_file(file,    line) {
  while ((getline line < file) > 0) program = program line "\n"
  close(file)
  shown = shown "    (the text of " file ")\n"
}

function end_case() {
  if (program != "") {
    name = FILENAME "-" ++number
    gsub(/[^A-Za-z0-9-]/, "_", name)
    print name
    put(".sld", program)
    put(".out", output)
    put(".about", (title != "" ? title " " : "") "(" start ")\n" error "\n" trace "\n" option "\n" stack "\n" most "\n")
    put(".shown", "The program:\n" shown "Expected:\n" (wish != "" ? wish : "    no output\n"))
  }
  program = output = error = trace = option = stack = most = title = shown = wish = start = ""
}

{ sub(/\r$/, "") }
$0 == "" { end_case(); next }
start == "" { start = FILENAME ":" FNR }
/^# / { title = title (title != "" ? " " : "") substr($0, 3); next }
/^> / { program = program expanded(substr($0, 3)); shown = shown "    " substr($0, 3) "\n"; next }
/^< / { add_file(substr($0, 3)); next }
/^% --/ { option = $2; next }
/^% small stack/ { stack = 512; next }
/^% at most / { most = $4; wish = wish "    at most " most " cells made\n"; next }
/^% from / { next }
/^! / { error = substr($0, 3); wish = wish "    the error: " error "\n"; next }
/^~ / { trace = substr($0, 3); wish = wish "    in the output of --trace: " trace "\n"; next }
{ output = output expanded($0); wish = wish "    " $0 "\n" }
END { end_case() }
