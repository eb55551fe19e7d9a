// Package sums names the entries of sim.Result.Sums. They are stored with runs: never change or reuse one.
package sums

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
