package sheet

import (
	"fmt"
	"math"
	"strings"

	"eonlab/internal/text"
	"eonlab/internal/wording"
)

// Numbers reads the cells of one column or matrix. The cells settle together whether "1.234" has three
// decimals or is in the thousands, so Observe must see them all before Read is called.
type Numbers struct {
	Sheet     *Sheet
	Largest   float64 // no plausible value is larger; 0 if any is
	Fractions bool    // programs write these, often with three decimals, as they do times
	Note      string  // set when Read had to follow a convention

	decimal      map[byte]bool // the marks that some cell proves to be decimal
	smallWhole   bool          // a cell like 800
	largeWhole   bool          // a cell like 1200, so thousands are not marked
	trailingZero bool          // a cell like 1.050
}

// Beside returns the Numbers of another column of the sheet, which has the same decimal mark.
func (n *Numbers) Beside() *Numbers {
	if n.decimal == nil {
		n.decimal = map[byte]bool{}
	}
	return &Numbers{Sheet: n.Sheet, Fractions: n.Fractions, decimal: n.decimal}
}

// Observe takes a cell's spelling into account.
func (n *Numbers) Observe(cell string) {
	if len(cell) <= 3 && strings.Trim(cell, "0123456789") == "" { // the usual cell, which needs no parsing
		n.smallWhole = n.smallWhole || strings.Trim(cell, "0") != ""
		return
	}
	q, ok := text.ParseQuantity(cell)
	if n.decimal == nil {
		n.decimal = map[byte]bool{}
	}
	switch {
	case !ok:
	case q.Mark != 0:
		n.decimal[q.Mark] = true
	case q.Doubt != 0:
		if n.Largest > 0 && q.Value*1000 > n.Largest && text.KmPer(q.Unit) != 0.001 {
			n.decimal[q.Doubt] = true
		}
		n.trailingZero = n.trailingZero || strings.HasSuffix(Trim(strings.TrimSuffix(cell, q.Unit)), "0")
	case q.Value >= 1000:
		n.largeWhole = true
	case q.Value > 0:
		n.smallWhole = true
	}
}

// Read is Value with the line in its error.
func (n *Numbers) Read(cell string, line int) (value float64, unit string, err error) {
	if value, unit, err = n.Value(cell); err != nil {
		err = text.Errorf(line, "%w", err)
	}
	return value, unit, err
}

// Value returns a cell's value and the unit written after it.
func (n *Numbers) Value(cell string) (value float64, unit string, err error) {
	if exact, ok := text.Float(cell); ok && n.Sheet.Delimiter == Workbook {
		return exact, "", nil
	}
	q, ok := text.ParseQuantity(cell)
	if !ok {
		return 0, "", fmt.Errorf("%q is not a number", text.Short(cell))
	}
	if q.Doubt == 0 {
		return q.Value, q.Unit, nil
	}
	grouped := math.Round(q.Value * 1000)
	same, other := n.decimal[q.Doubt], n.decimal['.'+','-q.Doubt]
	thousands := other
	if same == other && (same || !n.largeWhole) {
		if thousands, ok = n.convention(q.Doubt); !ok || same {
			return 0, "", fmt.Errorf("%q could be %s or %s, and the other values do not settle it; "+
				"write it without a thousands separator, or with another number of decimals", cell, wording.Plain(grouped), wording.Plain(q.Value))
		}
		if n.Note == "" && thousands {
			n.Note = fmt.Sprintf("%q and the like were read with a thousands separator, as %s.", cell, wording.Plain(grouped))
		} else if n.Note == "" && !n.Fractions {
			n.Note = fmt.Sprintf("%q and the like were read with three decimals, not as thousands.", cell)
		}
	}
	if thousands {
		return grouped, q.Unit, nil
	}
	return q.Value, q.Unit, nil
}

// convention says what a mark means when no cell proves it. Commas between cells go with decimal points,
// and semicolons with decimal commas. Whoever writes 800 and 1.050 side by side means thousands.
func (n *Numbers) convention(mark byte) (thousands, settled bool) {
	looksGrouped := n.smallWhole && n.trailingZero
	switch delimiter := n.Sheet.Delimiter; {
	case delimiter == ',' && mark == ',':
		return true, true
	case n.Fractions && mark == '.' && (delimiter == ',' || !looksGrouped), n.Fractions && delimiter == ';' && mark == ',':
		return false, true
	case delimiter == ',', delimiter == ';' && mark == ',':
		return false, !looksGrouped
	case delimiter == ';':
		return true, n.smallWhole
	case n.smallWhole:
		return true, looksGrouped
	}
	return false, mark == '.'
}
