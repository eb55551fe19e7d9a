import random

def allocate(request, net):
    paths = net.paths(request, 4)
    random.shuffle(paths)
    for p in paths:
        if len(p.blocks()) > 0:
            return random.choice(p.blocks())
