def fits(path, start: int, width: int) -> bool:
    return all([l.is_free(s) for l in path.links for s in range(start, start + width)])

def allocate(request, net):
    for path in net.paths(request):
        width = request.slots
        for start in range(net.slots - width + 1):
            if fits(path, start, width):
                return path, start
    return None
#fix 1 | write def name(a, b): | def fits(path, start, width):
#fix 6 | write block.width | width = path.blocks()[0].width if path.blocks() else net.slots + 1
#fix 9 | path.block(start) | return path.block(start)
