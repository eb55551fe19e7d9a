# Leave together
def mismatch(block, holding):
    """How far from this request's end the slots on either side will be freed."""
    total = 0
    for link in block.path.links:
        for slot in (block.start - 1, block.start + block.width):
            if link.is_free(slot):
                total += 2  # no neighbour is worse than most neighbours
            elif slot >= 0 and slot < block.slots:
                total += min(2, abs(link.frees_in(slot) - holding))
    return total

def allocate(request, net):
    """Sits beside lightpaths that end at about the same time, so that wide gaps open."""
    for path in net.paths(request, k=5):
        edges = [b for b in path.blocks() if b.below == 0 or b.above == 0]
        if edges:
            return min(edges, key=lambda b: mismatch(b, request.holding))
    return None
