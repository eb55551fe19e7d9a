package store

import "encoding/base64"

// Draft is a scenario as the user left it.
type Draft struct {
	Settings []byte            `msgpack:"scenario"`
	Typed    map[string]string `msgpack:"typed"`  // text as it was typed, by field
	Faults   map[string]string `msgpack:"faults"` // why some of that text is not in the scenario, by field
	Edited   bool              `msgpack:"edited"` // it is the user's own work, not just as a link or file had it
	Line     string            `msgpack:"line"`   // the same for successive states of one draft in one tab
}

// Desk is what a tab has open.
type Desk struct {
	Draft   Draft   `msgpack:"draft"`
	Earlier []Draft `msgpack:"earlier"` // those that a link or file replaced, latest first
	RunID   string  `msgpack:"run"`
}

const deskKey = "desk"

// DeskKeeper reads and writes one tab's desk.
type DeskKeeper struct {
	Notes Notes
	seen  string // the latest text that this tab knows of
}

// Load reads this tab's desk, or else the latest. It is empty if there is none that can be read.
func (k *DeskKeeper) Load() Desk {
	k.seen = k.Notes.Get(deskKey)
	return readDesk(k.seen)
}

// Unseen is the desk that Save would write over, if another tab has written one. It is empty otherwise.
func (k *DeskKeeper) Unseen() Desk {
	if latest := k.Notes.Latest(deskKey); latest != k.seen {
		return readDesk(latest)
	}
	return Desk{}
}

// Save writes the desk at once.
func (k *DeskKeeper) Save(desk Desk) error {
	record, err := seal(desk)
	if err != nil {
		return err
	}
	err = k.Notes.Set(deskKey, base64.StdEncoding.EncodeToString(record))
	k.seen = k.Notes.Latest(deskKey)
	return err
}

func readDesk(text string) Desk {
	record, err := base64.StdEncoding.DecodeString(text)
	if desk, ok := unseal[Desk](record); ok && err == nil {
		return desk
	}
	return Desk{}
}
