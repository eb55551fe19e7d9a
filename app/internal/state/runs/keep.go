package runs

// askToPersist asks the browser, once in a tab, not to delete the runs by itself. Firefox passes the question on to
// the user, so it waits until there is a run to lose.
func (e *Env) askToPersist() {
	if !e.askedToPersist {
		e.askedToPersist = true
		e.Persistence.Ask(func(bool) {}) // the list checks for itself, since the answer can change
	}
}

func (l *Library) checkPersistence() {
	l.env.askToPersist()
	l.env.Persistence.Check(func(granted bool) {
		if l.Evictable == granted {
			l.Evictable = !granted
			l.env.Changed()
		}
	})
}

// SaveAgain writes whole each run that storage may lack a part of, now that storage works again.
func (m *Manager) SaveAgain() {
	for _, r := range m.open {
		if r.release != nil {
			r.write(r.Results)
		} else if r.unsaved() {
			m.env.Locks.Try(r.ID, func(release func(), granted bool) {
				if !granted {
					return
				}
				if r.unsaved() {
					r.save()
				}
				release()
			})
		}
	}
}

// unsaved reports whether the run has ended, and storage failed to take it.
func (r *Run) unsaved() bool { return r.SaveFailure != nil && !r.Deleted() && !r.Running() }
