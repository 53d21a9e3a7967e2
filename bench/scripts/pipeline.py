print(sum(x * x for x in range(2000000) if x % 3 == 0))
