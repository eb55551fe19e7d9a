# Fewest cuts
def allocate(request, net):
    """Of all blocks on five paths, the one that cuts the fewest
    free runs in two. Of equals, the one that lines up best with
    what the fibres beside its path use."""
    best = None
    fewest = math.inf
    for path in net.paths(request, k=5):
        for block in path.blocks():
            cuts = block.cuts
            if cuts > fewest:
                continue
            if cuts < fewest or block.misalignment < best.misalignment:
                best = block
                fewest = cuts
    return best
