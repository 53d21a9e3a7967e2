def fill(words: list[str]) -> list[list[str]]:
    lines: list[list[str]] = [[]]
    width = 0
    for word in words:
        if width + len(word) > 60:
            lines.append([])
            width = 0
        lines[-1].append(word)
        width += 1 + len(word)
    return lines


words = ["abracadabra"[:2 + i * 7 % 9] for i in range(200000)]
lines = [" ".join(line).upper() for line in fill(words)]
print(len(lines), sum(map(len, lines)), len([line for line in lines if "ABRA AB" in line]))
