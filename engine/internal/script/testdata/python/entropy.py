import math

def entropy(link, total):
    return -sum(n / total * math.log(n / total) for _, n in link.runs())

def allocate(request, net):
    paths = [p for p in net.paths(request, k=5) if p.blocks()]
    if not paths:
        return None
    paths.sort(key=lambda p: sum([entropy(l, net.slots) for l in p.links]))
    return paths[0].blocks()[0]
#fix 4 | put square brackets round it | return -sum([n / total * math.log(n / total) for _, n in link.runs()])
