// Package formats holds one reader for each kind of network file.
package formats

import (
	"eonlab/topologies/netfile/internal/draft"
	"eonlab/topologies/netfile/internal/sheet"
	"eonlab/topologies/netfile/internal/text"
)

// Read reads a file of any format.
func Read(data []byte) (*draft.Draft, error) {
	content, _, err := text.Decode(data)
	if err != nil {
		return nil, err
	}
	s, err := sheet.Split(content)
	if err != nil {
		return nil, err
	}
	d := draft.New()
	d.Format = "link table"
	return d, readLinkTable(s, newRoster(d))
}
