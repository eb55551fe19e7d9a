def allocate(request, net):
    for path in net.paths(request, k=3, by="hops"):
        blocks = path.blocks()
        if blocks == []:
            continue
        if 25 <= request.gbps < 60:
            return blocks[0]
        print(f"wide request on {path.nodes}")
        return blocks[-1]
    return None
#fix 6 | a < b and b < c | if 25 <= request.gbps and request.gbps < 60:
#fix 8 | print("cost", cost) | print("wide request on", path.nodes)
