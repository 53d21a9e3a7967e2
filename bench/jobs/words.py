"""Counts each word, and prints how many are different and how often the commonest comes."""

import sys
from collections import Counter

counts: Counter[str] = Counter(sys.stdin.read().split())
print(len(counts), max(counts.values()))
