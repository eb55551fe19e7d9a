package labreport

import (
	"slices"
	"strings"

	"eonlab/app/internal/present/report"
	"eonlab/app/internal/state/route"
	"eonlab/app/internal/storage/store"
	"eonlab/engine/scenario"
	"eonlab/internal/scripting"
)

// OriginOf is a scenario, worded as these settings, with the link that opens it at an address.
func OriginOf(s *scenario.Scenario, address route.Route, settings []report.Setting) store.Origin {
	origin := store.Origin{Settings: Pairs(settings)}
	for _, a := range s.Algorithms {
		// A printed report cannot follow its link, and the script is what its reader is to judge.
		listing := [2]string{scripting.Label(a.Script), strings.TrimRight(a.Script, " \n")}
		if a.Script != "" && !slices.Contains(origin.Settings, listing) {
			origin.Settings = append(origin.Settings, listing)
		}
	}
	link, err := s.Link()
	if err != nil {
		origin.File = string(s.JSON())
		return origin
	}
	address.Link = strings.TrimPrefix(link, "#")
	origin.Fragment = address.Fragment()
	return origin
}

// Pairs are settings as an origin holds them.
func Pairs(settings []report.Setting) (pairs [][2]string) {
	for _, setting := range settings {
		pairs = append(pairs, [2]string{setting.Name, setting.Value})
	}
	return pairs
}

// Table is a block whose first row is its headings.
func Table(rows [][]string) store.Block {
	block := store.Block{Kind: store.TableBlock, HeadRows: 1}
	for _, texts := range rows {
		var row []store.Cell
		for _, text := range texts {
			row = append(row, store.Cell{Text: text})
		}
		block.Rows = append(block.Rows, row)
	}
	return block
}
