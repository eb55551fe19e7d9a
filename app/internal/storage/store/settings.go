package store

import "eonlab/engine/scenario"

// Encode writes a scenario as it is stored. It drops an error that cannot happen: a scenario holds only plain values, and goes to memory.
func Encode(s *scenario.Scenario) []byte {
	settings, _ := s.MarshalBinary()
	return settings
}

// Fingerprint is equal for scenarios that differ only in title and notes.
func Fingerprint(s *scenario.Scenario) string {
	untitled := *s
	untitled.Title, untitled.Notes = "", ""
	return string(Encode(&untitled))
}
