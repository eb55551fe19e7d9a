package paths

import (
	"encoding/binary"

	"eonlab/engine/internal/spectrum"
)

// maxDetours bounds the lists that a PathTable keeps of paths round hidden fibres.
const maxDetours = 50_000

// Avoiding is Between in the network without the fibres that the state hides: links that are down, or that a backup
// must avoid.
func (p *PathTable) Avoiding(state *spectrum.State, from, to int32) []Path {
	if state.Hidden() == 0 {
		return p.Between(from, to)
	}
	p.key = binary.LittleEndian.AppendUint64(p.key[:0], uint64(from)<<32|uint64(to))
	for fibre := range state.HiddenFibres {
		p.key = binary.LittleEndian.AppendUint32(p.key, uint32(fibre))
	}
	paths, known := p.detours[string(p.key)]
	if known {
		return paths
	}
	p.tables.prepare(func() (bytes int) {
		if p.detours == nil || len(p.detours) == maxDetours {
			p.detours = map[string][]Path{}
		}
		p.tables.yen.hidden = state
		paths, bytes = p.list(from, to)
		p.tables.yen.hidden, p.detours[string(p.key)] = nil, paths
		return bytes
	})
	return paths
}
