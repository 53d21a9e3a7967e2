def word(n: int) -> str:
    return "".join("etaoinshrdlu"[n // k % 12] for k in (1, 7, 31, 211, 1009))


sets: dict[str, list[str]] = {}
for w in map(word, range(40000)):
    sets.setdefault("".join(sorted(w)), []).append(w)
print(len(sets), max(len(set(words)) for words in sets.values()))
