# Leave together
def allocate(request, net):
    """Sits beside lightpaths that end at about the same time as this
    one, so that wide gaps open when they do."""
    for path in net.paths(request, k=5):
        edges = [b for b in path.blocks() if b.below * b.above == 0]
        if edges:
            return min(edges, key=lambda b: gap(b, request.holding))
    return None

def gap(block, holding):
    """How far from its own end the slots beside it will be freed."""
    total = 0
    core, band = block.core, block.band
    for link in block.path.links:
        for slot in (block.start - 1, block.start + block.width):
            if link.is_free(slot, core, band):
                total += 2  # as bad as the worst neighbour
            elif slot >= 0 and slot < block.slots:
                wait = link.frees_in(slot, core, band)
                total += min(2, abs(wait - holding))
    return total
