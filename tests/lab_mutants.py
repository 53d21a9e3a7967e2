"""Makes one small change at a time to each lab's answer, and expects the lab's cases to catch it.

Usage: python3 tests/lab_mutants.py [LAB...]. lab_mutants.txt lists the changes that do no harm.
"""
import difflib
import os
import re
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

CHANGES = [
    (r"\bretain\(", "("), (r"\bOwned (?=\w+ =)", "Value "), (" == ", " != "), (" != ", " == "),
    (" && ", " || "), (r" \|\| ", " && "), (" >= ", " > "), (" <= ", " < "), (" < ", " <= "),
    (" > ", " >= "), (r"!(?=[a-z])", ""), (r"->next\b(?!->value)", ""), (r"\[0\]", "[1]"),
    (r"\[1\]", "[0]"), (r"\btail\(([\w.>-]+)\)", r"eval(\1, frame.scope)"),
    (r"\b(frame|own|caller)\.scope\b", "static_cast<Cell*>(nullptr)"), (r"\blocal_scope\(", "("),
    (r"([\w\[\]]+)\.type != Type::List\b", r"!\1.is_cell()"),
    (r" (&&|\|\|) [^&|;]*?(?=\) return|;)", ""),
    (r"^(?!.*\breturn (?!failed|fail\(|refuse))(?!for|\}).*;$", ";"),
]
# The labs' own heap catches a use of freed memory, and builds sooner than the sanitizers do.
MAKE = ["make", "-s", "WANTED=-fsanitize=nothing", "CXXFLAGS=-Werror=return-type"]
ENVIRONMENT = {name: value for name, value in os.environ.items() if not name.startswith("MAKE")}


def succeeds(command, folder):
    return subprocess.run(command, cwd=folder, env=ENVIRONMENT, capture_output=True).returncode == 0


def mutants(given, answer):
    """Each is the line that was changed, what it became, and the whole new text."""
    for kind, _, _, first, end in difflib.SequenceMatcher(None, given, answer, False).get_opcodes():
        for at in range(first, end) if kind != "equal" else []:
            line = re.sub(r"\s*//.*", "", answer[at]).strip()
            for pattern, new in CHANGES:
                for found in re.finditer(pattern, line):
                    changed = line[:found.start()] + found.expand(new) + line[found.end():]
                    yield line, changed, "\n".join([*answer[:at], changed, *answer[at + 1:]])


def try_lab(lab):
    """Gives how many mutants compiled, and those that passed every case."""
    with tempfile.TemporaryDirectory() as work:
        given, solved = Path(work, "given"), Path(work, "solved")
        assert succeeds(["labs/start", lab, given], ".")
        assert succeeds(["labs/start", "--solved", lab, solved], ".")
        assert succeeds([*MAKE, "test"], solved), lab
        tried, survivors = 0, []
        for file in sorted(solved.glob("*.[ch]pp")):
            right = file.read_text()
            handed_out = (given / file.name).read_text()
            for line, changed, text in mutants(handed_out.split("\n"), right.split("\n")):
                file.write_text(text)
                if not succeeds(MAKE, solved):
                    continue
                tried += 1
                if succeeds(["sh", "tests/run", "--first"], solved):
                    survivors.append(f"{lab}: {line} => {changed}")
            if file.read_text() != right:
                file.write_text(right)
        return tried, survivors


def main():
    labs = sys.argv[1:] or sorted(path.name for path in Path("labs").glob("[0-9]*"))
    harmless = Path(__file__).with_suffix(".txt").read_text().split("\n")
    missed = 0
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        for lab, (tried, survivors) in zip(labs, pool.map(try_lab, labs)):
            unknown = [each for each in survivors if each not in harmless]
            count = f"{lab}: {tried - len(survivors)} of {tried} caught"
            print(count, *unknown, sep="\n", flush=True)
            missed += len(unknown)
    sys.exit(missed > 0)


main()
