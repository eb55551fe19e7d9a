package scenario

import (
	"encoding/binary"
	"math"
)

// column is a list of numbers in few bytes, with none of them changed. Its first byte is a
// count of decimal places; then come the differences between neighbours, in those units, as
// varints. Numbers that need more places are marked rawColumn and take 8 bytes each.
type column []byte

const rawColumn = 10

func packColumn(values []float64) column {
	for places := range byte(rawColumn) {
		if c, exact := packDecimals(values, places); exact {
			return c
		}
	}
	c := column{rawColumn}
	for _, value := range values {
		c = binary.LittleEndian.AppendUint64(c, math.Float64bits(value))
	}
	return c
}

func packDecimals(values []float64, places byte) (c column, exact bool) {
	c, scale := column{places}, math.Pow10(int(places))
	var previous int64
	for _, value := range values {
		units := math.Round(value * scale)
		if !(math.Abs(units) < 1<<53) || units/scale != value {
			return nil, false
		}
		c, previous = binary.AppendVarint(c, int64(units)-previous), int64(units)
	}
	return c, true
}

func (c column) unpack(most int) (values []float64, ok bool) {
	if len(c) == 0 || c[0] > rawColumn {
		return nil, false
	}
	scale := math.Pow10(int(c[0]))
	var units int64
	for rest := c[1:]; len(rest) > 0; {
		step, size := binary.Varint(rest)
		switch {
		case len(values) == most:
			return nil, false
		case c[0] == rawColumn && len(rest) >= 8:
			values, rest = append(values, math.Float64frombits(binary.LittleEndian.Uint64(rest))), rest[8:]
		case c[0] != rawColumn && size > 0:
			units += step
			values, rest = append(values, float64(units)/scale), rest[size:]
		default:
			return nil, false
		}
	}
	return values, true
}

// unpackColumns unpacks columns that must be equally long.
func unpackColumns(most int, columns ...column) (all [][]float64, ok bool) {
	for _, c := range columns {
		values, ok := c.unpack(most)
		all = append(all, values)
		if !ok || len(values) != len(all[0]) {
			return nil, false
		}
	}
	return all, true
}
