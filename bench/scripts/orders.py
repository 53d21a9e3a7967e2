from typing import Any

goods = [("item%d" % i, 3 + 7 * i) for i in range(30)]
prices = dict(goods)
orders: list[dict[str, Any]] = [
    {"id": i, "item": goods[i * 7 % 30][0], "count": i % 5, "paid": i % 3 > 0}
    for i in range(150000)
]
print(sum(o["count"] * prices[o["item"]] for o in orders if o["paid"]))
