"""Compares integers with Python's int, and decimals and their functions with its decimal module."""

import decimal
import math
import random
import subprocess
import sys
from decimal import Decimal

sys.set_int_max_str_digits(0)
random.seed(31)
decimal.getcontext().prec = 2000
exact, near = [], []


def integer():
    """Runs of 0 and 9 are what make a carry go far, or a guess in long division wrong."""
    limbs = ["0" * 18, "9" * 18, "0" * 17 + "1", "5" + "0" * 17, "4" + "9" * 17]
    size = random.choice([1, 1, 2, 3, 4, 9, 30])
    text = "".join(random.choice(limbs + ["%018d" % random.randrange(10**18)] * 3)
                   for _ in range(size))
    edge = 2**63 + random.randrange(-2, 3)
    return random.choice([1, -1]) * random.choice([int(text[random.randrange(18):])] * 7 + [edge])


def shown(x, digits, least_places):
    places = max(least_places, digits - 1 - x.adjusted())
    return x.quantize(Decimal(1).scaleb(-places), decimal.ROUND_HALF_UP)


def quotient(x):
    return x if len(x.normalize().as_tuple().digits) <= 30 else shown(x, 15, 6)


def series(term, ratio):
    total, n = Decimal(0), 0
    while total + term != total:
        total, n = total + term, n + 1
        term *= ratio(n)
    return total


def atan(x):
    if abs(x) > Decimal("0.1"):
        return 2 * atan(x / (1 + (1 + x * x).sqrt()))
    return series(x, lambda n: -x * x * (2 * n - 1) / (2 * n + 1))


def sin(x):
    x %= 2 * PI
    return series(x, lambda n: -x * x / (2 * n) / (2 * n + 1))


for _ in range(1500):
    a, b = integer(), integer() or 7
    rest = abs(a) % abs(b) * (1 if a >= 0 else -1)
    n = random.randrange(12)
    exact += [(f"(+ {a} {b})", a + b), (f"(- {a} {b})", a - b), (f"(* {a} {b})", a * b),
              (f"(quotient {a} {b})", (a - rest) // b), (f"(/ {a * b} {b})", a),
              (f"(/ {a} {b})", quotient(Decimal(a) / b) if rest else a // b),
              (f"(% {a} {b})", rest), (f"(mod {a} {b})", a % b), (f"(pow {a} {n})", a**n),
              (f"(gcd {a * n} {b * n})", math.gcd(a * n, b * n)), (f"(abs {a})", abs(a)),
              (f"(sum '({a} {b} {a}))", 2 * a + b), (f"(max {a} {b})", max(a, b)),
              (f"(bit-and {a} {b})", a & b), (f"(bit-or {a} {b})", a | b),
              (f"(bit-xor {a} {b})", a ^ b), (f'(format "%x %d" {a} {b})', f"{a:x} {b}"),
              (f"(sqrt {a * a})", Decimal(abs(a))), (f"(type-of (+ {a} {b}))", "integer"),
              (f"(length (unique '({a} {a}.0 {a}00e-2 {a + 1})))", 2)]
    x, y = (Decimal(k % 10**100).copy_sign(k).scaleb(-random.randrange(1, 40)) for k in (a, b))
    exact += [(f"(+ {x:f} {y:f})", shown(x + y, 30, 1)), (f"(* {x:f} {y:f})", shown(x * y, 30, 1)),
              (f"(sqrt {abs(x):f})", quotient(abs(x).sqrt())),
              (f"(pow {x:f} {n + 1}.0)", shown(x**(n + 1), 30, 1)),
              (f"(< {x:f} {y:f})", "#t" if x < y else "()"),
              (f"(floor {x:f})", math.floor(x)), (f"(ceiling {x:f})", math.ceil(x)),
              (f"(round {x:f} {n})", x.quantize(Decimal(1).scaleb(-n), decimal.ROUND_HALF_UP))]
    exact += [(f"(/ {x:f} {y:f})", quotient(x / y))] if y else []
a, b = 10**20000 - 1, 7**15000  # so long that a sum of products has to be carried on the way
exact += [(f"(* {a} {b})", a * b), (f"(quotient {a} {b})", a // b)]

decimal.getcontext().prec = 110
PI = 4 * atan(Decimal(1))
for _ in range(400):
    small = Decimal(random.randrange(1, 10**9)).scaleb(-random.randrange(9, 40))
    plain = Decimal(random.randrange(1, 10**8)).scaleb(-5)
    vast = Decimal(random.randrange(1, 10**20)).scaleb(random.randrange(-3, 15))
    turn = round(PI / 2 * random.randrange(1, 1000), random.randrange(3, 30))
    power = Decimal(random.randrange(-10**6, 10**6) * 10 + 5).scaleb(-5)
    for z in (small, 1 + small, 1 - small, plain, vast, turn):
        near += [(f"(log {z})", z.ln()), (f"(atan -{z})", -atan(z)), (f"(sin -{z})", -sin(z)),
                 (f"(cos {z})", sin(z + PI / 2)), (f"(log {plain} {z})", plain.ln() / z.ln()),
                 (f"(pow {z} {power / 4})", z**(power / 4))]
    steep = round(1 / small) + Decimal("0.5")
    near += [(f"(exp {z})", z.exp()) for z in (small, -small, plain, -2 * plain, 100 * plain)]
    near += [(f"(pow {1 + small} {steep})", (1 + small)**steep),
             (f"(pow {1 + small} -{int(steep)})", (1 + small)**-int(steep))]

forms = "\n".join(f"(display {form})" for form, _ in exact + near)
run = subprocess.run([sys.argv[1]], input=forms, capture_output=True, text=True)
assert run.returncode == 0, run.stderr
answers = run.stdout.splitlines()
for (form, wanted), got in zip(exact, answers[:len(exact)], strict=True):
    is_decimal = isinstance(wanted, Decimal)
    assert Decimal(got) == wanted if is_decimal else got == str(wanted), (form, got, wanted)
for (form, wanted), got in zip(near, answers[len(exact):], strict=True):
    unit = Decimal(1).scaleb(max(wanted.adjusted() - 14, -1000))  # of the fifteenth digit
    assert abs(Decimal(got) - wanted) <= unit, (form, got, wanted)
