from collections import defaultdict
import random

EPSILON = 0.1
Q = defaultdict(float)

def allocate(request, net):
    paths = net.paths(request, k=3)
    key = lambda p: (request.source, request.target, p.rank)
    if random.random() < EPSILON:
        path = paths[random.randint(0, len(paths) - 1)]
    else:
        path = max(paths, key=lambda p: Q[key(p)])
    blocks = path.blocks()
    old = Q.get(key(path), 0)
    Q[key(path)] = old + 0.1 * ((1 if blocks else -1) - old)
    return next(iter(blocks), None)
#fix 1 | Delete this line, and use a dict | # deleted
#fix 5 | use a dict | Q = {}
#fix 17 | as in blocks[0] | return blocks[0] if blocks else None
#fix 13 | d.get(key, 0) | path = max(paths, key=lambda p: Q.get(key(p), 0))
