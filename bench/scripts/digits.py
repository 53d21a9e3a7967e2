def fib(n: int) -> int:
    a, b = 0, 1
    for _ in range(n):
        a, b = b, a + b
    return a


factorials = [1]
for n in range(1, 501):
    factorials.append(n * factorials[-1])
print(sum(sum(map(int, str(f))) for f in factorials), fib(5000) % 1000000007)
