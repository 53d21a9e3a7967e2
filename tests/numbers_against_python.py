"""Compares long integers with Python's int, decimals with its decimal, and the rest with math."""

import decimal
import math
import random
import subprocess
import sys
from decimal import Decimal

sys.set_int_max_str_digits(0)
random.seed(31)
decimal.getcontext().prec = 2000
cases = []


def integer():
    """Runs of 0 and 9 are what make a carry go far, or a guess in long division wrong."""
    limbs = ["000000000", "999999999", "000000001", "500000000", "499999999"]
    size = random.choice([1, 1, 2, 3, 4, 9, 30])
    text = "".join(random.choice(limbs + ["%09d" % random.randrange(10**9)] * 3)
                   for _ in range(size))
    near = 2**63 + random.randrange(-2, 3)
    return random.choice([1, -1]) * random.choice([int(text[random.randrange(9):])] * 7 + [near])


def shown(x, digits):
    """To so many digits, but with the whole part and one place."""
    places = max(1, digits - 1 - x.adjusted())
    return x.quantize(Decimal(1).scaleb(-places), decimal.ROUND_HALF_UP)


for _ in range(1500):
    a, b = integer(), integer() or 7
    rest = abs(a) % abs(b) * (1 if a >= 0 else -1)
    n = random.randrange(12)
    cases += [(f"(+ {a} {b})", a + b), (f"(- {a} {b})", a - b), (f"(* {a} {b})", a * b),
              (f"(quotient {a} {b})", (a - rest) // b), (f"(/ {a} {b})", (a - rest) // b),
              (f"(% {a} {b})", rest), (f"(mod {a} {b})", a % b), (f"(pow {a} {n})", a**n),
              (f"(gcd {a * n} {b * n})", math.gcd(a * n, b * n)), (f"(abs {a})", abs(a)),
              (f"(sum '({a} {b} {a}))", 2 * a + b), (f"(max {a} {b})", max(a, b)),
              (f'(format "%x %d" {a} {b})', f"{a:x} {b}"),
              (f"(type-of (+ {a} {b}))", "integer" if -2**63 <= a + b < 2**63 else "label")]
    x, y = (Decimal(k % 10**100).copy_sign(k).scaleb(-random.randrange(1, 40)) for k in (a, b))
    cases += [(f"(+ {x:f} {y:f})", shown(x + y, 30)), (f"(* {x:f} {y:f})", shown(x * y, 30)),
              (f"(sqrt {abs(x):f})", shown(abs(x).sqrt(), 15)),
              (f"(floor {x:f})", math.floor(x)), (f"(ceiling {x:f})", math.ceil(x)),
              (f"(round {x:f} {n})", x.quantize(Decimal(1).scaleb(-n), decimal.ROUND_HALF_UP))]
    cases += [(f"(/ {x:f} {y:f})", shown(x / y, 15))] if y else []
    z, power = random.randrange(1, 10**6) / 10**4, random.randrange(-400, 400) / 100
    near = [(f"({name} {z})", getattr(math, name)(z)) for name in "log exp sin cos atan".split()]
    near += [(f"(pow {z} {power})", z**power), (f"(log {3**(700 + n)})", math.log(3**(700 + n)))]
    cases += near

run = subprocess.run([sys.argv[1]], input="\n".join(f"(display {form})" for form, _ in cases),
                     capture_output=True, text=True)
assert run.returncode == 0, run.stderr
for (form, wanted), got in zip(cases, run.stdout.splitlines(), strict=True):
    if isinstance(wanted, float):
        assert Decimal(got) == Decimal("%.14e" % wanted) or form.startswith("(log") and \
            math.isclose(float(got), wanted, rel_tol=1e-14), (form, got, wanted)
    else:
        assert (Decimal(got) == wanted if isinstance(wanted, Decimal) else got == str(wanted)), \
            (form, got, wanted)
