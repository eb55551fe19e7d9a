def walks(net, here, target, seen, left):
    if here == target:
        return [[here]]
    found = []
    for node in net.neighbours(here):
        if left > 0 and node not in seen:
            found += [[here] + rest for rest in walks(net, node, target, seen | {node}, left - 1)]
    return found

def allocate(request, net):
    pair = request.source, request.target
    if pair not in net.memory:
        found = walks(net, request.source, request.target, set([request.source]), 4)
        net.memory[pair] = [net.path(request, nodes) for nodes in sorted(found, key=len)]
    for path in net.memory[pair]:
        try:
            return path.blocks()[0]
        except IndexError: continue
    return None
#fix 7 | write set([a, b]) | found += [[here] + rest for rest in walks(net, node, target, seen | set([node]), left - 1)]
#fix 16 | test first | if path.blocks():
#fix 18 | test first | # deleted
