def dot(xs: list[int], ys: tuple[int, ...]) -> int:
    return sum(x * y for x, y in zip(xs, ys))


m = [[i * j % 17 for j in range(110)] for i in range(110)]
columns = list(zip(*m))
p = [[dot(row, column) for column in columns] for row in m]
print(sum(sum(x + z - y for x, y, z in zip(a, b, c)) for a, b, c in zip(p, p[1:], p[2:])))
