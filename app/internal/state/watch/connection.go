package watch

import (
	"slices"

	"eonlab/engine/sim"
)

// legs is a connection's working path or its backup: one lightpath, or one for each stretch, in order.
type legs []sim.Lightpath

// routesOf picks out a request's lightpaths.
func routesOf(paths []sim.Lightpath, request int) (working, backup legs) {
	for i := range paths {
		if paths[i].Request != request {
			continue
		}
		path, r := paths[i], &working
		if path.Role != sim.Working {
			r = &backup
		}
		// pooled slots come as one piece per fibre
		if last := len(*r) - 1; last >= 0 && slices.Equal((*r)[last].Path, path.Path) {
			(*r)[last].Fibres = slices.Concat((*r)[last].Fibres, path.Fibres)
		} else {
			*r = append(*r, path)
		}
	}
	return working, backup
}

// requestsOf lists the connections that some lightpaths belong to.
func requestsOf(paths []sim.Lightpath) (requests []int) {
	for i := range paths {
		requests = append(requests, paths[i].Request)
	}
	return slices.Compact(requests)
}

func (r legs) nodes() (nodes []int) {
	for i, path := range r {
		nodes = append(nodes, path.Path[min(i, 1):]...)
	}
	return nodes
}

func (r legs) fibres() (fibres []int) {
	for _, path := range r {
		fibres = append(fibres, path.Fibres...)
	}
	return fibres
}

// converts reports whether its block or its format changes on the way.
func (r legs) converts() bool {
	return slices.ContainsFunc(r, func(path sim.Lightpath) bool { return blockOf(&path) != blockOf(&r[0]) }) ||
		!r.hasOneFormat()
}

func (r legs) hasOneFormat() bool {
	return !slices.ContainsFunc(r, func(path sim.Lightpath) bool { return path.Format != r[0].Format })
}

func blockOf(path *sim.Lightpath) sim.SlotRun {
	return sim.SlotRun{First: path.FirstSlot, Count: path.WidthSlots}
}

// regenerations lists the nodes at which its signal is renewed.
func (s *Setting) regenerations(r legs) (nodes []int) {
	for i, path := range r {
		if i > 0 {
			nodes = append(nodes, path.Path[0])
		}
		for _, node := range path.Path[1 : len(path.Path)-1] {
			if !s.Scenario.Regenerators.ByStretch() && slices.Contains(s.sites(), node) {
				nodes = append(nodes, node)
			}
		}
	}
	return nodes
}

// placeText is where a route lies: its slots and its path, or those of each stretch if they differ.
func (l *Lane) placeText(r legs) string {
	if !r.converts() {
		return l.heldText(r[0].FirstSlot, r[0].WidthSlots) + " along " + l.scene.pathName(r.nodes())
	}
	text := ""
	for i, path := range r {
		if i > 0 {
			text += ", then "
		}
		text += l.heldText(path.FirstSlot, path.WidthSlots)
		if path.Format != "" && !r.hasOneFormat() {
			text += " in " + path.Format
		}
		text += " along " + l.scene.pathName(path.Path)
	}
	return text
}
