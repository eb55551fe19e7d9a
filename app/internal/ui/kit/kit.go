// Package kit has the parts that every view is drawn with: buttons, inputs, folds and dialogs. It knows no view.
package kit

import (
	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/state/notice"
	"eonlab/app/internal/storage/store"
	"eonlab/app/internal/ui/browser"
)

// Kit makes the parts that need to remember something between drawings: handlers, sizes, folds and dialogs. The page
// has one, and each view embeds it.
type Kit struct {
	Notices *notice.Board
	// Redraw asks for the page to be drawn at the next frame. Event handlers need not call it.
	Redraw func()
	// Dialog is the one that is open, or nil.
	Dialog *Dialog
	// Overlying returns a dialog that lies over Dialog, or nil. Its Closed must make it go.
	Overlying func() *Dialog
	// AddToReport takes what a ReportButton has copied.
	AddToReport func(store.Figure)
	// OpenExport takes a file if it is an export of ours, wherever it was picked, and reports whether it was.
	OpenExport func(name string, content []byte) bool

	refuseFile func(name string, cause error)
	lastDialog *Dialog         // the one in the last drawing
	folds      map[string]bool // only those that the user has opened or closed
	sizes      map[string]float64
	frame      frame
	settled    app.Func
	pixels     []byte // of the grid that was last painted
}

// New returns a kit that tells refuseFile of a file that cannot be read.
func New(notices *notice.Board, redraw func(), refuseFile func(name string, cause error)) *Kit {
	k := &Kit{
		Notices: notices, Redraw: redraw, Overlying: func() *Dialog { return nil }, refuseFile: refuseFile,
		folds: map[string]bool{}, sizes: map[string]float64{},
	}
	k.settled = browser.Callback(k.settle)
	return k
}

// ReadFile reads a File that was picked or dropped, and then has the page drawn.
func (k *Kit) ReadFile(file app.Value, done func(name string, content []byte)) {
	browser.ReadFile(file, func(name string, content []byte) {
		if !k.OpenExport(name, content) {
			done(name, content)
		}
		k.Redraw()
	}, k.refuseFile)
}
