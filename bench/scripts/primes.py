def prime(n: int) -> bool:
    d = 2
    while d * d <= n:
        if n % d == 0:
            return False
        d += 1
    return True


print(len([n for n in range(2, 200000) if prime(n)]))
