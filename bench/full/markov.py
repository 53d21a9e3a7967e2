# Tables with strings as keys: learns which word follows each pair of words in a text of 300,000,
# counts the words, and writes a new text from what it has learnt.
SYLLABLES = "ka lo mi ne su ta ri po du ve za chi".split()


def next_random(x: int) -> int:
    return x * 48271 % 2147483647


def word(n: int) -> str:
    return SYLLABLES[n] if n < 12 else word(n // 12) + SYLLABLES[n % 12]


def make_text() -> str:
    x, made = 1, []
    for _ in range(300000):
        made.append(word(20000 // (1 + x % 4000)))
        x = next_random(x)
    return " ".join(made)


def main() -> None:
    words = make_text().split()
    counts: dict[str, int] = {}
    for w in words:
        counts[w] = counts.get(w, 0) + 1
    followers: dict[str, list[str]] = {}
    for a, b, c in zip(words, words[1:], words[2:]):
        followers.setdefault(a + " " + b, []).append(c)
    print("words", len(counts), "pairs", len(followers))
    for w, count in sorted(sorted(counts.items()), key=lambda row: -row[1])[:5]:
        print(w, count)
    a, b, x = words[0], words[1], 7
    written: list[str] = []
    while len(written) < 200 and (choices := followers.get(a + " " + b)):
        a, b, x = b, choices[-1 - x % len(choices)], next_random(x)
        written.append(b)
    print(" ".join(written))


main()
