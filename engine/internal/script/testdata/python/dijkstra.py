from heapq import heappush, heappop

def allocate(request, net):
    links = {(l.source, l.target): l for l in net.links}
    dist = {n: float("inf") for n in net.nodes}
    dist[request.source] = 0
    prev, heap = {}, [(0, request.source)]
    while heap:
        d, u = heappop(heap)
        for v in net.neighbors(u):
            used = 1 - links[(u, v)].free / net.slots
            nd = d + 1 + used ** 2
            if nd < dist[v]:
                dist[v], prev[v] = nd, u
                heappush(heap, (nd, v))
    nodes = [request.target]
    while nodes[-1] in prev:
        nodes.append(prev[nodes[-1]])
    blocks = net.path(request, nodes[::-1]).blocks()
    return blocks[0] if blocks else None
#fix 12 | pow(x, 2) | nd = d + 1 + pow(used, 2)
