# Own search
def allocate(request, net):
    """Dijkstra's search, in which a link costs more as it fills."""
    queue = [(0, [request.source])]
    done = set()
    while queue:
        cost, nodes = heapq.heappop(queue)
        here = nodes[-1]
        if here == request.target:
            blocks = net.path(request, nodes).blocks()
            return blocks[0] if blocks else None
        if here in done:
            continue
        done.add(here)
        for node in net.neighbours(here):
            link = net.link(here, node)
            if node not in done and link.free > 0:
                total = cost + link.km / link.free
                heapq.heappush(queue, (total, nodes + [node]))
    return None
