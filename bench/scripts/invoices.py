from decimal import ROUND_HALF_UP, Decimal

CENT, DISCOUNT, TAX = Decimal("0.01"), Decimal("0.95"), Decimal("1.19")


def amount(i: int) -> Decimal:
    net = (99 + i * 37 % 5000) * CENT * (1 + i % 7)
    return ((net * DISCOUNT if net > 100 else net) * TAX).quantize(CENT, ROUND_HALF_UP)


totals: dict[int, Decimal] = {}
for i in range(100000):
    totals[i % 500] = totals.get(i % 500, 0) + amount(i)
mean = sum(totals.values(), Decimal(0)) / len(totals)
print(max(totals.values()), mean.quantize(CENT, ROUND_HALF_UP))
