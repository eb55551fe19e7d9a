// Package sums names the entries of sim.Result.Sums. They are stored with runs: never change or reuse one.
package sums

import (
	"maps"
	"slices"

	"github.com/vmihailenco/msgpack/v5"
)

// ByName holds the sums that were measured.
type ByName map[string]float64

// EncodeMsgpack sorts the names, so that a result is always stored as the same bytes.
func (sums ByName) EncodeMsgpack(encoder *msgpack.Encoder) error {
	err := encoder.EncodeMapLen(len(sums))
	for _, name := range slices.Sorted(maps.Keys(sums)) {
		if err == nil {
			err = encoder.EncodeMulti(name, sums[name])
		}
	}
	return err
}

// The sums. Each is over the counted requests.
const (
	// Diagnosed is the blocked requests whose cause was looked for.
	Diagnosed = "diagnosed"
	// Unreachable is the requests that were out of reach as first drawn, and Redrawn those of them that were drawn again.
	Unreachable = "unreachable"
	Redrawn     = "redrawn"
	// OfferedGbps is the mean traffic that would be up if nothing were blocked, and CarriedGbps the part that was accepted.
	OfferedGbps = "offeredGbps"
	CarriedGbps = "carriedGbps"
)
