package settings

import (
	"fmt"
	"strings"

	"eonlab/app/internal/ui/browser"
)

// Reveal opens the folds that hold wrong values, and moves the focus to a problem's field.
func (f *Form) Reveal(path string) {
	f.OpenFaultyFolds()
	var rate int
	if _, err := fmt.Sscanf(path, "rates[%d]", &rate); err == nil {
		f.ratePage = rate / ratesPerPage
	}
	if strings.HasSuffix(path, "]") {
		path = path[:strings.LastIndex(path, "[")] // an entry of a list that is typed in one field
	}
	f.AfterDraw(func() { browser.Focus(path) })
}
