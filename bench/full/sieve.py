# The sieve of Eratosthenes, and a few facts about the primes.
LIMIT = 1000000


def sieve() -> list[int]:
    composite, found = [False] * (LIMIT + 1), []
    for n in range(2, LIMIT + 1):
        if not composite[n]:
            found.append(n)
            for m in range(n * n, LIMIT + 1, n):
                composite[m] = True
    return found


primes = sieve()
gaps = [b - a for a, b in zip(primes, primes[1:])]
print("primes", len(primes), "sum", sum(primes), "last", primes[-1])
print("twins", gaps.count(2), "widest gap", max(gaps))
