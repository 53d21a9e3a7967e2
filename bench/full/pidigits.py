# 9,900 digits of pi in fixed point, by three Machin-like formulas that check each other.
import sys

sys.set_int_max_str_digits(0)
DIGITS = 9900
UNITY: int = 10 ** (DIGITS + 10)


def arccot(x: int) -> int:
    power, n, sign, total = UNITY // x, 1, 1, 0
    while power:
        total += sign * (power // n)
        power, n, sign = power // (x * x), n + 2, -sign
    return total


def pi(formula: tuple[tuple[int, int], ...]) -> int:
    return 4 * sum(k * arccot(x) for k, x in formula) // 10_000_000_000


results = [pi(f) for f in (((4, 5), (-1, 239)), ((12, 18), (8, 57), (-5, 239)), ((2, 3), (1, 7)))]
print("agree" if len(set(results)) == 1 else "differ")
text = str(results[0])
for i in range(0, len(text), 50):
    print(text[i:i + 50])
