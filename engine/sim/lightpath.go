package sim

import (
	"eonlab/engine/internal/connection"
	"eonlab/engine/internal/noise"
	"eonlab/engine/internal/provision"
	"eonlab/engine/internal/spectrum"
)

// Lightpath is a block of slots held along a path. A connection has one for its working path and one for any backup;
// where regenerators convert or have units, one for each stretch between two regenerations.
type Lightpath struct {
	Request               int // its Request.Number
	Rate                  int
	FirstSlot, WidthSlots int
	Path                  []int // nodes
	Fibres                []int

	Format string
	Role   Role
	// Carrying says that its connection's traffic is on it, and Down that the connection has none, because of a cut.
	Carrying, Down bool
	// GsnrDb is, with a Signal, its quality at the end of each link. It starts afresh at a regeneration.
	GsnrDb []float64
	// ThresholdDb is the least that it may have: its format's SNR and the margin.
	ThresholdDb float64
}

// Role is what a lightpath is for.
type Role uint8

// The roles.
const (
	Working Role = iota
	DedicatedBackup
	SharedBackup
)

// lightpaths describes a connection.
func (s *simulation) lightpaths(service *connection.Service, number int64, rate int32) []Lightpath {
	var paths []Lightpath
	for leg := range service.Legs {
		path := s.lightpath(leg)
		path.Request, path.Rate, path.Down = int(number), int(rate), service.Status == connection.Down
		if path.Carrying = service.Status == connection.OnWorking; len(paths) >= len(service.Working) {
			if path.Role, path.Carrying = DedicatedBackup, service.Status == connection.OnBackup; s.provision.Protection == provision.Shared {
				path.Role = SharedBackup
			}
		}
		paths = append(paths, path)
	}
	return paths
}

func (s *simulation) lightpath(leg *connection.Leg) Lightpath {
	path := Lightpath{
		FirstSlot: int(leg.Start), WidthSlots: leg.Format.Width, Path: s.tables.PathNodes(leg.From, leg.Fibres), Fibres: widen(leg.Fibres), Format: leg.Format.Name,
	}
	if s.rule.Tracking == spectrum.Pooled {
		path.FirstSlot = none
	}
	if s.signal != nil {
		path.ThresholdDb = leg.Format.Signal.SnrDb + s.signal.MarginDb
		for _, total := range s.noiseAlong(leg) {
			path.GsnrDb = append(path.GsnrDb, noise.GsnrDb(total))
		}
	}
	return path
}
