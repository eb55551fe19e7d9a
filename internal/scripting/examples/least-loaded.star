# Least loaded path
def allocate(request, net):
    """First fit on the path with the most free slots per link."""
    best = None
    most = 0
    for path in net.paths(request, k=5):
        room = path.common / path.hops
        print(path, "has", path.common, "free")  # Watch shows this
        if room > most and path.blocks():
            best = path
            most = room
    return best.blocks()[0] if best else None
