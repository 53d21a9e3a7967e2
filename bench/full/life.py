# Tables with lists as keys: 600 generations of the Game of Life, from the R-pentomino.
Cell = tuple[int, int]
STEPS = [(-1, -1), (-1, 0), (-1, 1), (0, -1), (0, 1), (1, -1), (1, 0), (1, 1)]


def generation(alive: set[Cell]) -> set[Cell]:
    counts: dict[Cell, int] = {}
    for x, y in alive:
        for dx, dy in STEPS:
            near = (x + dx, y + dy)
            counts[near] = counts.get(near, 0) + 1
    return {cell for cell, n in counts.items() if n == 3 or (n == 2 and cell in alive)}


alive = {(1, 0), (2, 0), (0, 1), (1, 1), (1, 2)}
for n in range(601):
    if n % 100 == 0:
        print(n, len(alive), max(x for x, _ in alive))
    if n < 600:
        alive = generation(alive)
