def main() -> None:
    seen: set[int] = set()
    hits = 0
    for i in range(200000):
        k = i * i * 7919 % 200003
        if k in seen:
            hits += 1
        else:
            seen.add(k)
    print(hits)


main()
