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


# Where a letter becomes several, the C library has a simpler rule than Python.
letters = [chr(code) for code in range(0x41, 0x20000) if chr(code).isalpha()]
for name, change in [("upper", str.upper), ("lower", str.lower)]:
    for letter, got in zip(letters, sild(f'({name} "{x}")' for x in letters), strict=True):
        assert got == change(letter) or len(change(letter)) > 1, letter

random.seed(14)
decimal.getcontext().prec = 100
shown = decimal.Context(prec=15, rounding=decimal.ROUND_HALF_UP)
numbers = [Decimal(random.randrange(1, 10 ** random.randrange(1, 20))).scaleb(-random.randrange(40))
           for _ in range(2000)]
for x, got in zip(numbers, sild(f"(sqrt {x:f})" for x in numbers), strict=True):
    assert Decimal(got) in (x.sqrt(), shown.plus(x.sqrt()), round(x.sqrt(), 6)), x
powers = [(random.randrange(2, 99), -random.randrange(1, 480)) for _ in range(300)]
for (x, n), got in zip(powers, sild(f"(pow {x} {n})" for x, n in powers), strict=True):
    assert Decimal(got) in (Decimal(x) ** n, shown.plus(Decimal(x) ** n)), (x, n)
