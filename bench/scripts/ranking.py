records = [("user%d" % (i * 7919 % 100003), i * i % 101, i) for i in range(100000)]
ranked = sorted(sorted(records, key=lambda r: r[0]), key=lambda r: r[1], reverse=True)
print(ranked[0][0], sum(r[2] for r in ranked[:1000]))
