import numpy as np

def allocate(request, net):
    scored = []
    for path in net.paths(request, k=5):
        load = np.mean([net.slots - link.free for link in path.links])
        for block in path.blocks()[:3]:
            scored.append((block.width * block.hops + load / 10 + block.cuts, block))
    if len(scored) == 0:
        return
    score, block = sorted(scored)[0]
    print("score %.2f" % score)
    return block
#fix 1 | Delete this line | # deleted
#fix 6 | use lists with sum | load = sum([net.slots - link.free for link in path.links]) / path.hops
#fix 12 | "%s" % round(x, 2) | print("score %s" % round(score, 2))
