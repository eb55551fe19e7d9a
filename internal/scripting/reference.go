package scripting

import "strings"

// The number of paths that net.paths gives unless it is told, and at most.
const (
	DefaultK = 3
	MaxK     = 100
)

// Entry is one line of the reference.
type Entry struct {
	Code, About string
}

// Topic is one of the things that a script is given, or a group of functions.
type Topic struct {
	Name    string
	Entries []Entry
}

// Reference lists what a script has. A block also has each variable of a formula.
func Reference() []Topic {
	return []Topic{
		{Name: "request", Entries: []Entry{
			{"request.source", "the id of its first node, as a text"},
			{"request.target", "the id of its last node"},
			{"request.gbps", "its rate"},
			{"request.holding", "how long it will stay, in mean holding times"},
			{"request.arrival", "when it came"},
			{"request.number", "its place among the requests, from 1"},
			{"request.widths", "the slots that each of its formats needs, narrowest first"},
			{"request.backup", "True when the block is wanted for its backup"},
		}},
		{Name: "net", Entries: []Entry{
			{`net.paths(request, k=3, by="km")`, `the k shortest paths, in order; by may be "hops"`},
			{"net.cheapest(request, cost)", "the cheapest path that has a block, or None; cost(link) gives a number, " +
				"or None to avoid the link"},
			{"net.path(request, nodes)", "a path that you found yourself"},
			{"net.nodes", "the ids of the nodes"},
			{"net.name(node)", "what the map calls it"},
			{"net.links", "a link for each fibre"},
			{"net.link(a, b)", "the link from one node to the next, or None"},
			{"net.neighbours(node)", "the nodes that it has a link to"},
			{"net.regenerates(node)", "whether it can regenerate this request"},
			{"net.lightpaths(request)", "where requests are smaller than lightpaths: the live ones between its ends, " +
				"oldest first; with a node instead, all that leave it"},
			{"net.slots", "the slots of a fibre, in all its cores and bands"},
			{"net.ranges", "(core, band, slots) of each; where there are several, give core and band after any slot"},
			{"net.random()", "from 0 up to 1; the same seed gives the same numbers"},
			{"net.memory", "a dict that lasts for one replication"},
		}},
		{Name: "path", Entries: []Entry{
			{"path.blocks()", "the blocks that fit, lowest first, in the narrowest format that reaches; " +
				"format=1 asks for the second of request.widths"},
			{"path.block(start)", "the one that starts at that slot, or None"},
			{"path.nodes", "its nodes, in order"},
			{"path.links", "its links, in order"},
			{"path.km", "its length"},
			{"path.hops", "the number of its links"},
			{"path.rank", "its place among the k, from 0"},
			{"path.common", "how many slots are free on all its fibres"},
			{"path.fewest", "how many are free on its fullest fibre"},
		}},
		{Name: "block", Entries: []Entry{
			{"block.path", "the path that it lies on"},
			{"block.format", "the name of its format"},
		}},
		{Name: "link", Entries: []Entry{
			{"link.source", "the node that it leaves"},
			{"link.target", "the node that it enters"},
			{"link.km", "its length"},
			{"link.free", "how many of its slots are free"},
			{"link.runs()", "(start, length) of each run of free slots"},
			{"link.is_free(slot)", "False outside the band"},
			{"link.frees_in(slot)", "the time until the slot is free; 0 if it is"},
		}},
		{Name: "lightpath", Entries: []Entry{
			{"lightpath.room", "the Gb/s that it has left; if that is enough, allocate may return it"},
			{"lightpath.gbps", "its line rate"},
			{"lightpath.holding", "the time until its last request leaves"},
			{"lightpath.source", "the node that it leaves"},
			{"lightpath.target", "the node at its other end"},
			{"lightpath.path", "the path that it takes"},
		}},
		{Name: "Python", Entries: []Entry{
			{"print(…)", "Watch shows it at that request"},
			{"sum min max sorted round abs pow len range zip enumerate any all", "as in Python"},
			{"math heapq random", "their usual functions, with no need to import them"},
			{"x == None", "in place of x is None"},
			{"pow(x, 2)", "in place of x ** 2"},
			{"a < b and b < c", "in place of a < b < c"},
			{"sum([x for x in a])", "in place of sum(x for x in a)"},
			{`"{}".format(round(x, 2))`, "in place of f-strings"},
		}},
	}
}

// Attributes lists the names that the reference gives to one of its topics.
func Attributes(topic string) (names []string) {
	for _, listed := range Reference() {
		for _, entry := range listed.Entries {
			if rest, own := strings.CutPrefix(entry.Code, topic+"."); own {
				name, _, _ := strings.Cut(rest, "(")
				names = append(names, name)
			}
		}
	}
	return names
}
