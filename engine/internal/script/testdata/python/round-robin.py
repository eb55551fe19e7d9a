turn = 0

def allocate(request, net):
    global turn
    turn += 1
    paths = net.paths(request, k=3)
    for i in range(len(paths)):
        blocks = paths[(turn + i) % len(paths)].blocks()
        if blocks:
            return blocks[0]
#fix 4 | keep it in net.memory | net.memory["turn"] = net.memory.get("turn", 0) + 1
#fix 5 | keep it in net.memory | turn = net.memory["turn"]
