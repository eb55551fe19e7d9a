def allocate(request, net):
    best, best_gap = None, float("inf")
    for path in net.paths(request, k=3):
        for block in path.blocks():
            gap = block.below + block.above
            if best is None or gap < best_gap:
                best, best_gap = block, gap
        if best is not None:
            break
    return best
#fix 6 | write == instead | if best == None or gap < best_gap:
#fix 8 | write != instead | if best != None:
