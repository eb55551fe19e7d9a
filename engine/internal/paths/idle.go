package paths

// TrimIdle empties tables, from the first on, until the rest together hold no more than a quarter of what one may.
// It is for those of a sweep that are not in use, longest idle first. They fill again when they are needed.
func TrimIdle(idle []*Tables) {
	total := 0
	for _, t := range idle {
		total += t.storedBytes
	}
	for _, t := range idle {
		if total <= t.mostBytes()/4 {
			return
		}
		total -= t.storedBytes
		t.forget()
	}
}

// StoredBytes is about how much the entries per pair take.
func (t *Tables) StoredBytes() int { return t.storedBytes }
