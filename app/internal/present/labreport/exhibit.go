package labreport

import (
	"eonlab/app/internal/present/report"
	"eonlab/app/internal/storage/store"
)

// paperColumns is how many columns of figures, with their intervals, fit across a page.
const paperColumns = 6

// FigureOf copies an exhibit, with every interval written out.
func FigureOf(exhibit report.Exhibit, origins ...store.Origin) store.Figure {
	figure := store.Figure{Title: exhibit.Title, Cautions: report.Notes(exhibit.Cautions), Origins: origins}
	addText := func(kind store.BlockKind, text string) {
		if text != "" {
			figure.Blocks = append(figure.Blocks, store.Block{Kind: kind, Text: text})
		}
	}
	for _, svg := range exhibit.Pictures {
		figure.Blocks = append(figure.Blocks, store.Block{Kind: store.PictureBlock, Text: exhibit.Title, SVG: svg})
	}
	addText(store.TextBlock, exhibit.Finding)
	for _, table := range exhibit.Tables {
		addText(store.HeadingBlock, table.Heading)
		for _, part := range table.Split(paperColumns) {
			if len(part.Columns) > 0 {
				figure.Blocks = append(figure.Blocks, blockOf(part))
			}
		}
		for _, note := range table.Notes {
			addText(store.HintBlock, note)
		}
	}
	return figure
}

func blockOf(table report.Table) store.Block {
	block := Table([][]string{table.Headings()})
	for _, row := range table.Rows {
		cells := []store.Cell{{Text: row.Name, SVG: row.Style.Swatch()}}
		for _, cell := range row.Cells {
			cells = append(cells, store.Cell{Text: cell.Marked(), Detail: cell.Detail})
		}
		block.Rows = append(block.Rows, cells)
	}
	return block
}
