package store

// Persistence is a browser's promise to keep the site's data until the user removes it. Without it, Safari deletes
// the data after seven days with no visit, and any browser may when the disk is short.
type Persistence interface {
	// Check never disturbs the user. Ask may show the browser's own question, and waits for the answer.
	Check(done func(granted bool))
	Ask(done func(granted bool))
}
