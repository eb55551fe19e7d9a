# Learned prices
def allocate(request, net):
    """Learns which links are often nearly full, and spares them."""
    prices = net.memory  # it lasts for one replication
    best = None
    lowest = math.inf
    for path in net.paths(request, k=5):
        price = 0
        for link in path.links:
            full = 1 if link.free < 0.4 * net.slots else 0
            prices[link] = 0.99 * prices.get(link, 0) + 0.01 * full
            price += 0.5 + prices[link]
        blocks = path.blocks()
        if blocks and price * blocks[0].width < lowest:
            best = blocks[0]
            lowest = price * best.width
    print("chose", best, "at a price of", round(lowest, 2))
    return best
