def interval(i: int) -> tuple[int, int]:
    start = i * i * 31 % 5000011
    return start, start + i % 90


merged: list[tuple[int, int]] = []
for start, end in sorted(map(interval, range(80000)), key=lambda x: x[0]):
    if merged and start <= merged[-1][1]:
        merged[-1] = merged[-1][0], max(end, merged[-1][1])
    else:
        merged.append((start, end))
print(len(merged), sum(end - start for start, end in merged))
