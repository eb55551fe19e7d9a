package protocol

import (
	"encoding/binary"
	"errors"
	"math"
	"slices"

	"eonlab/engine/sim"
)

// PackedLightpaths is lightpaths as varints. There are hundreds in each of dozens of frames a second, which is too
// many for reflection.
type PackedLightpaths struct {
	Numbers []byte
	Formats []string
}

const (
	carryingFlag = 1 << iota
	downFlag
)

// Fractions are sent as so many steps to the unit, which is finer than anything that is shown.
const (
	stepsPerDb        = 1e6
	stepsPerGbps      = 1e6
	stepsPerCrosstalk = 1e14
)

func steps(value, perUnit float64) int { return int(math.Round(min(value*perUnit, 1e18))) }

// PackLightpaths keeps their order.
func PackLightpaths(paths []sim.Lightpath) PackedLightpaths {
	packed := PackedLightpaths{Numbers: make([]byte, 0, 32*len(paths))}
	put := func(values ...int) {
		for _, value := range values {
			packed.Numbers = binary.AppendVarint(packed.Numbers, int64(value))
		}
	}
	for _, path := range paths {
		format := slices.Index(packed.Formats, path.Format)
		if format < 0 {
			format = len(packed.Formats)
			packed.Formats = append(packed.Formats, path.Format)
		}
		flags := 0
		if path.Carrying {
			flags |= carryingFlag
		}
		if path.Down {
			flags |= downFlag
		}
		put(len(path.Path), len(path.Fibres), len(path.GsnrDb), len(path.Riders), format, flags)
		put(path.Request, path.Number, path.Rate, path.FirstSlot, path.WidthSlots, int(path.Role))
		put(steps(path.ThresholdDb, stepsPerDb))
		put(steps(path.Crosstalk, stepsPerCrosstalk), steps(path.BearsCrosstalk, stepsPerCrosstalk))
		put(path.Path...)
		put(path.Fibres...)
		for _, db := range path.GsnrDb {
			put(steps(db, stepsPerDb))
		}
		for _, rider := range path.Riders {
			put(rider.Request, steps(rider.Gbps, stepsPerGbps))
		}
	}
	return packed
}

var errDamaged = errors.New("a worker's list of lightpaths is damaged")

// headLength is how many numbers of a lightpath come before its lists.
const headLength = 15

// Unpack undoes PackLightpaths.
func (p PackedLightpaths) Unpack() ([]sim.Lightpath, error) {
	values := make([]int, 0, len(p.Numbers))
	for packed := p.Numbers; len(packed) > 0; {
		value, length := binary.Varint(packed)
		if length <= 0 {
			return nil, errDamaged
		}
		values = append(values, int(value))
		packed = packed[length:]
	}
	take := func(count int) (taken []int) {
		taken, values = values[:count:count], values[count:]
		return taken
	}
	paths := make([]sim.Lightpath, 0, len(values)/(headLength+5))
	for len(values) >= headLength {
		head := take(headLength)
		nodes, fibres, levels, riders, format := head[0], head[1], head[2], head[3], head[4]
		longest := max(nodes, fibres, levels, riders, nodes+fibres+levels+2*riders)
		if slices.Min(head[:5]) < 0 || longest > len(values) || format >= len(p.Formats) {
			return nil, errDamaged
		}
		path := lightpathWith(head)
		path.Format = p.Formats[format]
		path.Path = take(nodes)
		path.Fibres = take(fibres)
		for _, level := range take(levels) {
			path.GsnrDb = append(path.GsnrDb, float64(level)/stepsPerDb)
		}
		for rider := range slices.Chunk(take(2*riders), 2) {
			path.Riders = append(path.Riders, sim.Rider{Request: rider[0], Gbps: float64(rider[1]) / stepsPerGbps})
		}
		paths = append(paths, path)
	}
	if len(values) > 0 {
		return nil, errDamaged
	}
	return paths, nil
}

func lightpathWith(head []int) sim.Lightpath {
	return sim.Lightpath{
		Carrying:       head[5]&carryingFlag != 0,
		Down:           head[5]&downFlag != 0,
		Request:        head[6],
		Number:         head[7],
		Rate:           head[8],
		FirstSlot:      head[9],
		WidthSlots:     head[10],
		Role:           sim.Role(head[11]),
		ThresholdDb:    float64(head[12]) / stepsPerDb,
		Crosstalk:      float64(head[13]) / stepsPerCrosstalk,
		BearsCrosstalk: float64(head[14]) / stepsPerCrosstalk,
	}
}
