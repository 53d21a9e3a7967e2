from typing import Optional

Tree = Optional[tuple[int, "Tree", "Tree"]]


def insert(tree: Tree, k: int) -> Tree:
    if tree is None:
        return k, None, None
    key, left, right = tree
    return (key, insert(left, k), right) if k < key else (key, left, insert(right, k))


def height(tree: Tree) -> int:
    return 1 + max(height(tree[1]), height(tree[2])) if tree else 0


def keys(tree: Tree) -> list[int]:
    return keys(tree[1]) + [tree[0]] + keys(tree[2]) if tree else []


root: Tree = None
for i in range(1, 50000):
    root = insert(root, i * i * 7919 % 1000003)
print(height(root), sum(keys(root)[:100]))
