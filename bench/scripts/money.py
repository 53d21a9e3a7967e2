from decimal import ROUND_HALF_UP, Decimal


def grow(x: Decimal, n: int) -> Decimal:
    rate, cent = Decimal("1.004"), Decimal("0.01")
    for _ in range(n):
        x = (x * rate).quantize(cent, ROUND_HALF_UP)
    return x


print(sum(grow(i + Decimal("0.50"), 360) for i in range(1000)))
