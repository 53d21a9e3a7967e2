from decimal import Decimal

s = Decimal(0)
for i in range(1, 100001):
    s += Decimal(1) / (i * i)
print(round(s, 6))
