package store

// Draft is a scenario as the user left it.
type Draft struct {
	Settings []byte            `msgpack:"scenario"`
	Typed    map[string]string `msgpack:"typed"`  // text as it was typed, by field
	Faults   map[string]string `msgpack:"faults"` // why some of that text is not in the scenario, by field
	Edited   bool              `msgpack:"edited"` // it is the user's own work, not just as a link or file had it
	ID       string            `msgpack:"line"`   // the same for successive states of one draft in one tab

	// FindLoads is set while the loads are those of another network, and not the user's own.
	FindLoads bool `msgpack:"findLoads,omitempty"`
	// Blank is set while the network is one that was started from nothing, so nobody chose to have no regenerators.
	Blank bool     `msgpack:"blank,omitempty"`
	Sweep Sweeping `msgpack:"sweep"`
	// Shelved has the values that a choice has put out of use, by field.
	Shelved map[string]string `msgpack:"shelved,omitempty"`
	// Sides has what was left behind when each subject was last switched, by the path of its group.
	Sides map[string]Side `msgpack:"sides,omitempty"`
	// SetAsideUnixMs is when it joined the earlier drafts, or 0.
	SetAsideUnixMs int64 `msgpack:"setAside,omitempty"`
}

// Side is a draft as it was just before a subject was switched on or off.
type Side struct {
	Settings  []byte            `msgpack:"scenario"` // without the network and the matrix
	Typed     map[string]string `msgpack:"typed,omitempty"`
	Faults    map[string]string `msgpack:"faults,omitempty"`
	FindLoads bool              `msgpack:"findLoads,omitempty"`
	Sweep     Sweeping          `msgpack:"sweep"`
	// EndedSweep is set if the switch put the swept setting out of use.
	EndedSweep bool `msgpack:"endedSweep,omitempty"`
	// LoadsFor is a digest of the settings that the loads were for, and Became one of the draft after the switch.
	LoadsFor string `msgpack:"loadsFor"`
	Became   string `msgpack:"became"`
}

// Sweeping is what a draft knows of its sweep, besides the scenario.
type Sweeping struct {
	// Carried is set if Run is to find loads for each value.
	Carried bool `msgpack:"carried,omitempty"`
	// Loads and Unreachable are what the page replaced for the sweep's sake, and puts back after it.
	Loads       []float64 `msgpack:"loads,omitempty"`
	Unreachable string    `msgpack:"unreachable,omitempty"`
}

// TabState is what a tab has open.
type TabState struct {
	Draft   Draft   `msgpack:"draft"`
	Earlier []Draft `msgpack:"earlier"` // those that a link or file replaced, latest first
	RunID   string  `msgpack:"run"`
}

const tabStateKey = "desk" // as the first release stored it

// TabStore reads and writes one tab's state.
type TabStore struct {
	Notes Notes
	seen  string // the latest text that this tab knows of
}

// Load reads this tab's state, or else the latest. It is empty if there is none that can be read.
func (s *TabStore) Load() TabState {
	s.seen = s.Notes.Get(tabStateKey)
	return ReadNote[TabState](s.seen)
}

// Unseen is the state that Save would write over, if another tab has written one. It is empty otherwise.
func (s *TabStore) Unseen() TabState {
	if latest := s.Notes.Latest(tabStateKey); latest != s.seen {
		return ReadNote[TabState](latest)
	}
	return TabState{}
}

// Save writes the state at once.
func (s *TabStore) Save(state TabState) error {
	err := WriteNote(s.Notes, tabStateKey, state)
	s.seen = s.Notes.Latest(tabStateKey)
	return err
}
