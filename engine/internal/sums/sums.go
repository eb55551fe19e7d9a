// Package sums names the entries of sim.Result.Sums. They are stored with runs: never change or reuse one.
package sums

import (
	"maps"
	"slices"
	"strconv"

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
	// Unreachable is the requests that were out of reach as first drawn, and Redrawn those of them that were drawn
	// again.
	Unreachable = "unreachable"
	Redrawn     = "redrawn"
	// OfferedGbps is the mean traffic that would be up if nothing were blocked, and CarriedGbps the part that was
	// accepted.
	OfferedGbps = "offeredGbps"
	CarriedGbps = "carriedGbps"

	// GsnrDb and MarginDb are of each accepted connection at its weakest. Lightpaths counts the legs of their working
	// paths.
	GsnrDb     = "gsnrDb"
	MarginDb   = "marginDb"
	Lightpaths = "lightpaths"
	// Regenerations are those of the accepted connections' working paths.
	Regenerations = "regenerations"
	// Moves counts each time that a live connection was placed elsewhere to make room.
	Moves = "moves"
	// WorkingSlots and BackupSlots are those in use that each request found.
	WorkingSlots = "workingSlots"
	BackupSlots  = "backupSlots"
	// Lived is the time that connections existed, and Down the part of it that they had no path.
	Lived = "lived"
	Down  = "down"
	// Hit is the connections whose traffic crossed a link at one of the Cuts, and Survived those that carried on.
	Cuts     = "cuts"
	Hit      = "hit"
	Survived = "survived"

	// These are means, as arrivals find them. LiveLightpaths counts one more for each regeneration and dedicated
	// backup.
	LiveLightpaths = "liveLightpaths"
	Cost           = "cost"
	Watts          = "watts"
	// LitGbps is the line rates of the live lightpaths, and FilledGbps the part in use. LiveGbps is that of the live
	// requests, which counts one on a chain once.
	LitGbps    = "litGbps"
	FilledGbps = "filledGbps"
	LiveGbps   = "liveGbps"
	// Groomed is the accepted requests that lit no lightpath, and Ridden the lightpaths that each rode, summed.
	Groomed = "groomed"
	Ridden  = "ridden"

	// SlotLinks, ExternalFragmentation, Entropy and SpectralEfficiency are means of the network's state.
	SlotLinks             = "slotLinks"
	ExternalFragmentation = "externalFragmentation"
	Entropy               = "entropy"
	SpectralEfficiency    = "spectralEfficiency"
	// Where requests never leave, these are the Gb/s carried at the first block, and when each kind of blocking first
	// reached 1%.
	AtFirstBlock        = "atFirstBlock"
	AtPercentOfSlots    = "atPercentOfSlots"
	AtPercentOfGbps     = "atPercentOfGbps"
	AtPercentOfRequests = "atPercentOfRequests"
)

// UseOfCore names the share in use of the slots of one core, sampled as Result.LinkUse is.
func UseOfCore(core int) string { return "useOfCore:" + strconv.Itoa(core) }

// UseOfBand is UseOfCore for the band of that name.
func UseOfBand(name string) string { return "useOfBand:" + name }

// MaxFormats is the most names of formats that are counted.
const MaxFormats = 64

// OfFormat names the count of the Lightpaths in one format.
func OfFormat(name string) string { return "format:" + name }

// RequestsOfSize names the count of the requests that asked for one of the scenario's sizes.
func RequestsOfSize(gbps float64) string {
	return "requestsOfSize:" + strconv.FormatFloat(gbps, 'g', -1, 64)
}

// BlockedOfSize names the count of those that were blocked.
func BlockedOfSize(gbps float64) string {
	return "blockedOfSize:" + strconv.FormatFloat(gbps, 'g', -1, 64)
}
