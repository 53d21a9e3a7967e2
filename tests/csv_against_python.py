"""Compares sild with the csv module, on Debian's real tables and on seeded random ones."""

import csv
import glob
import io
import itertools
import random
import subprocess
import sys


def compare(name, text, separator=",", options=()):
    # Sild reads each kind of line end as LF, and passes over blank rows other than "".
    rows = csv.reader(io.StringIO(text, newline=None), delimiter=separator)
    wanted = [row for row in rows if row == [""] or any(field.strip() for field in row)]
    each = '(format "%s\\x02" (join "\\x01" $))'
    run = subprocess.run([sys.argv[1], "--csv", *options, "-n", each],
                         input=text.encode(errors="surrogateescape"), capture_output=True)
    output = run.stdout.decode(errors="surrogateescape")
    got = [row.split("\x01") for row in output.split("\x02\n")[:-1]]
    assert len(got) == len(wanted), (name, run.stderr)
    for ours, theirs in zip(got, wanted):
        assert len(ours) == len(theirs), (name, ours, theirs)
        for field, other in zip(ours, theirs):
            # The module cannot say whether a field had quotes, which keep its spaces.
            assert field in (other, other.strip(" \t"), other.strip()), (name, ours, theirs)


tables = glob.glob("/usr/share/ieee-data/*.csv") + glob.glob("/usr/share/distro-info/*.csv")
assert len(tables) >= 6, "install the packages ieee-data and distro-info-data"
for path in tables:
    with open(path, encoding="utf-8", errors="surrogateescape", newline="") as file:
        compare(path, file.read())

random.seed(13)
for quoting, separator in itertools.product((csv.QUOTE_MINIMAL, csv.QUOTE_ALL), ",;\t"):
    written = io.StringIO()
    writer = csv.writer(written, quoting=quoting, delimiter=separator)
    writer.writerows(["".join(random.choices('aλ ,;"\n\udce9', k=random.randrange(6)))
                      for _ in range(random.randrange(5))] for _ in range(5000))
    compare("ragged", written.getvalue(), separator, ["-F", separator])
    # Sild finds the separator by itself, though the fields hold the other two.
    for _ in range(40):
        written.seek(written.truncate(0))
        width = random.randrange(2, 6)
        writer.writerow(["name", "b c", "d", "e", "f"][:width])
        writer.writerows(["".join(random.choices('aλ ,;\t"\n', k=random.randrange(6)))
                          for _ in range(width)] for _ in range(20))
        compare("even", written.getvalue(), separator)
