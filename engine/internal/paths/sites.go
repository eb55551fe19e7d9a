package paths

import "slices"

// Sites says which regenerators one simulation can use just now, and lends it formats whose searches heed that.
type Sites struct {
	tables *Tables
	open   []bool
	views  []*Reach
}

// NewSites has every regenerator open.
func NewSites(t *Tables) *Sites { return &Sites{tables: t, open: slices.Clone(t.Regenerator)} }

// IsOpen reports whether a node can regenerate one more connection.
func (s *Sites) IsOpen(node int32) bool { return s.open[node] }

// SetOpen opens or closes a node that has a regenerator.
func (s *Sites) SetOpen(node int32, open bool) {
	s.open[node] = open
	for _, view := range s.views {
		view.follow(node)
	}
}

// Formats copies a rate's formats for searches that regenerate only at the open sites. With convert, each stretch of
// a path that is found for one of them has a block of its own, in that format or a narrower one.
func (s *Sites) Formats(formats []Format, convert bool) []Format {
	own := slices.Clone(formats)
	for i := range own {
		own[i].Reach = s.view(formats[i].Reach, formats[i].Reach.binds)
	}
	if !convert {
		return own
	}
	converting := slices.Clone(own)
	longest := formats[0].Reach
	anyBinds := false
	for i := range converting {
		if formats[i].Reach.Limit > longest.Limit {
			longest = formats[i].Reach
		}
		anyBinds = anyBinds || formats[i].Reach.binds
		converting[i].Reach = s.view(longest, anyBinds)
		converting[i].Within = nil
		converting[i].OnStretches = own[:i+1]
	}
	return converting
}

// view shares the tables of a reach. They count on every site, and so stay true as bounds when some are closed.
func (s *Sites) view(of *Reach, binds bool) *Reach {
	at := slices.IndexFunc(s.views, func(view *Reach) bool { return view.whole == of && view.binds == binds })
	if at >= 0 {
		return s.views[at]
	}
	view := &Reach{
		Limit:        of.Limit,
		tables:       of.tables,
		binds:        binds,
		KeepsStretch: make([]int64, len(s.open)),
		goals:        of.goals,
		leads:        of.leads,
		whole:        of,
		open:         s.open,
	}
	for node := range s.open {
		view.follow(int32(node))
	}
	s.views = append(s.views, view)
	return view
}

func (r *Reach) follow(node int32) {
	r.KeepsStretch[node] = 0
	if r.binds && !r.open[node] {
		r.KeepsStretch[node] = -1
	}
}

// Regenerates reports whether a search with this reach may regenerate at a node.
func (r *Reach) Regenerates(node int) bool { return r.open[node] }

// LongestStretch is Graph.LongestStretch with only those nodes.
func (r *Reach) LongestStretch(from int32, fibres []int32) int64 {
	return r.tables.longestStretch(from, fibres, r.open)
}
