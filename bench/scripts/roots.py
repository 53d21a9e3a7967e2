from decimal import Decimal

print(round(sum(Decimal(i).sqrt() for i in range(1, 20000)), 3))
