// Package importer draws the buttons and dialogs that bring in a network, demands, a traffic matrix or a trace.
package importer

import (
	"eonlab/app/internal/state/upload"
	"eonlab/app/internal/ui/inputs"
	"eonlab/app/internal/ui/kit"
)

// Importer is the state of bringing in a network or a matrix. Text stays when its dialog closes.
type Importer struct {
	inputs.Inputs
	uploads *upload.Opener
	pasted  upload.Entry
	traffic trafficEntry
	preview kit.Memo[*upload.Preview, *kit.Dialog]
	table   kit.Memo[*upload.TablePreview, *kit.Dialog]
}

// New returns an importer with nothing pasted.
func New(in inputs.Inputs, uploads *upload.Opener) *Importer {
	return &Importer{Inputs: in, uploads: uploads}
}

// Preview is the dialog of a file that waits for the user's word, or nil. It lies over the one that it came from.
func (im *Importer) Preview() *kit.Dialog {
	if preview := im.uploads.Preview; preview != nil {
		return im.preview.Get(preview, func() *kit.Dialog { return im.previewDialog(preview) })
	}
	if table := im.uploads.Table; table != nil {
		return im.table.Get(table, func() *kit.Dialog { return im.tableDialog(table) })
	}
	return nil
}
