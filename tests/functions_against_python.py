"""Compares upper, lower, sqrt and pow with Python's strings and its decimal module."""

import decimal
import random
import subprocess
import sys
from decimal import Decimal


def sild(forms):
    run = subprocess.run([sys.argv[1]], input="\n".join(f"(display {form})" for form in forms),
                         capture_output=True, encoding="utf-8")
    assert run.returncode == 0, run.stderr
    return run.stdout.split("\n")[:-1]


letters = [chr(code) for code in [*range(0x41, 0x530), *range(0x1E00, 0x2000)]
           if chr(code).isalpha()]
others = {"upper": {"ß": "SS", "ς": "Σ", "ı": "I", "ſ": "S"}, "lower": {"İ": "i", "ẞ": "ß"}}
for name, change, back in [("upper", str.upper, str.lower), ("lower", str.lower, str.upper)]:
    for letter, got in zip(letters, sild(f'({name} "{x}")' for x in letters), strict=True):
        is_paired = len(change(letter)) == 1 and back(change(letter)) == letter
        assert got == others[name].get(letter, change(letter) if is_paired else letter), letter

random.seed(14)
decimal.getcontext().prec = 100
shown = decimal.Context(prec=15, rounding=decimal.ROUND_HALF_UP)
numbers = [Decimal(random.randrange(1, 10 ** random.randrange(1, 20))).scaleb(-random.randrange(40))
           for _ in range(2000)]
for x, got in zip(numbers, sild(f"(sqrt {x:f})" for x in numbers), strict=True):
    assert Decimal(got) == shown.plus(x.sqrt()), x
powers = [(random.randrange(2, 99), -random.randrange(1, 480)) for _ in range(300)]
for (x, n), got in zip(powers, sild(f"(pow {x} {n})" for x, n in powers), strict=True):
    assert Decimal(got) == shown.plus(Decimal(x) ** n), (x, n)
