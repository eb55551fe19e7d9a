# First fit
def allocate(request, net):
    """The lowest block on the first of five paths that has one."""
    for path in net.paths(request, k=5):
        blocks = path.blocks()
        if blocks:
            return blocks[0]
    return None  # the request is blocked
