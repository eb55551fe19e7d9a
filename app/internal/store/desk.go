package store

import "encoding/base64"

// Draft is a scenario as the user left it.
type Draft struct {
	Settings []byte            `msgpack:"scenario"`
	Typed    map[string]string `msgpack:"typed"`  // text as it was typed, by field
	Faults   map[string]string `msgpack:"faults"` // why some of that text is not in the scenario, by field
	Edited   bool              `msgpack:"edited"` // it is the user's own work, not just as a link or file had it
}

// Desk is what a tab has open.
type Desk struct {
	Draft   Draft   `msgpack:"draft"`
	Earlier []Draft `msgpack:"earlier"` // those that a link or file replaced, latest first
	RunID   string  `msgpack:"run"`
}

const deskKey = "desk"

// SaveDesk writes the desk at once.
func SaveDesk(notes Notes, desk Desk) error {
	record, err := seal(desk)
	if err != nil {
		return err
	}
	return notes.Set(deskKey, base64.StdEncoding.EncodeToString(record))
}

// LoadDesk reads the desk, or returns false if there is none that can be read.
func LoadDesk(notes Notes) (Desk, bool) {
	record, err := base64.StdEncoding.DecodeString(notes.Get(deskKey))
	desk, ok := unseal[Desk](record)
	return desk, ok && err == nil
}
