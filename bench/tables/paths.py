def is_open(x: int, y: int) -> bool:
    return 0 <= x <= 199 and 0 <= y <= 199 and (x * x * 3 + y * 7 + x * y) % 11 > 1


def main() -> None:
    seen: dict[tuple[int, int], int] = {}
    places, steps = [(1, 2)], 0
    while places:
        following = []
        for x, y in places:
            if is_open(x, y) and (x, y) not in seen:
                seen[x, y] = steps
                following += [(x + 1, y), (x - 1, y), (x, y + 1), (x, y - 1)]
        places, steps = following, steps + 1
    print(len(seen), max(seen.values()))


main()
