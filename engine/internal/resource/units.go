package resource

import "eonlab/engine/internal/paths"

// Units counts the regenerations at each site, and closes a site to the searches while it is full.
type Units struct {
	// Used is, per node, the lightpaths that it regenerates. Only read it.
	Used []int32

	perSite int32
	sites   *paths.Sites
}

// NewUnits returns sites with so many units each, or with 0, any number.
func NewUnits(sites *paths.Sites, nodes, perSite int) *Units {
	return &Units{Used: make([]int32, nodes), perSite: int32(perSite), sites: sites}
}

func (u *Units) Hold(use Use)    { u.change(use, 1) }
func (u *Units) Release(use Use) { u.change(use, -1) }

func (u *Units) change(use Use, by int32) {
	for i := 1; i < len(use.Legs); i++ {
		node := use.Legs[i].From
		u.Used[node] += by
		open := u.perSite == 0 || u.Used[node] < u.perSite
		if open != u.sites.IsOpen(node) {
			u.sites.SetOpen(node, open)
		}
	}
}
