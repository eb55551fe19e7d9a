// Package welcome decides whether a visitor is invited to the tutorial.
package welcome

import "eonlab/app/internal/storage/store"

const invitedKey = "invited"

// FirstVisit is true once in a browser, and only if the site has stored nothing there. Call it before the tab does.
// It is false where nothing can be stored, since every visit would be the first.
func FirstVisit(notes store.Notes) bool {
	return len(notes.Keys("")) == 0 && notes.Set(invitedKey, "yes") == nil
}
