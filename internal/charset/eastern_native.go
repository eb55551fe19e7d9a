//go:build !js

package charset

import (
	"strings"

	"golang.org/x/text/encoding/htmlindex"
)

func decodeEastern(label string, data []byte) (content string, valid bool) {
	page, err := htmlindex.Get(label)
	if err == nil {
		data, err = page.NewDecoder().Bytes(data)
	}
	return string(data), err == nil && !strings.ContainsRune(string(data), '\uFFFD')
}
