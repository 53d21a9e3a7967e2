def vowels(w: str) -> int:
    return len([c for c in w if c in ("a", "e", "i", "o", "u")])


print(sum(vowels("word%d-education" % i) for i in range(100000)))
