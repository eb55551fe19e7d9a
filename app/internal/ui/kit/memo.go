package kit

// Memo keeps a value that is costly to make, such as a figure, until its key changes.
type Memo[K comparable, V any] struct {
	key   K
	value V
	made  bool
}

// Get calls build only if the key is new.
func (m *Memo[K, V]) Get(key K, build func() V) V {
	if !m.made || m.key != key {
		m.key, m.value, m.made = key, build(), true
	}
	return m.value
}
