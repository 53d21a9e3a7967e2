from collections import Counter

lines = [" ".join("w%d" % (j * j % 30011) for j in range(i * 10, i * 10 + 10))
         for i in range(30000)]
print(max(Counter(w for line in lines for w in line.split()).values()))
