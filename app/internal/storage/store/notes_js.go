package store

import (
	"cmp"
	"strings"
	"syscall/js"
)

// WebStorage is the browser's Notes. Each note goes to the tab's own storage, so that two tabs keep a draft each
// through a reload, and to the site's, so that a new tab starts from the latest.
type WebStorage struct{}

const tabShelf, siteShelf = "sessionStorage", "localStorage"

// Get implements Notes.
func (w WebStorage) Get(key string) string { return cmp.Or(readShelf(tabShelf, key), w.Latest(key)) }

// Latest implements Notes.
func (WebStorage) Latest(key string) string { return readShelf(siteShelf, key) }

func readShelf(name, key string) string {
	var value js.Value
	if catch(func() { value = global(name).Call("getItem", databaseName+"/"+key) }) != nil || value.IsNull() {
		return ""
	}
	return value.String()
}

// Set implements Notes.
func (WebStorage) Set(key, text string) error {
	var failure error
	for _, name := range []string{tabShelf, siteShelf} {
		if err := catch(func() { global(name).Call("setItem", databaseName+"/"+key, text) }); err != nil {
			failure = err
		}
	}
	return failure
}

// Keys implements Notes.
func (WebStorage) Keys(prefix string) (keys []string) {
	_ = catch(func() { // a storage that is refused has none
		shelf := global(siteShelf)
		for i := range shelf.Get("length").Int() {
			key, ours := strings.CutPrefix(shelf.Call("key", i).String(), databaseName+"/")
			if ours && strings.HasPrefix(key, prefix) {
				keys = append(keys, key)
			}
		}
	})
	return keys
}
