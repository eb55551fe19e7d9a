package figure

import (
	"fmt"
	"strings"

	"eonlab/internal/wording"
)

// The pictures of Help. All show one line of nodes, named A, B, C and so on.

const (
	primerWidthPx, primerHeightPx = 340, 168
	nodeNames                     = "ABCDEFGH"
)

// StretchPrimer draws links of these lengths in a row, and the two stretches into which a regenerator divides them.
func StretchPrimer(linksKm []int, regenerator int) string {
	const marginPx, lineY, radius = 22, 78, 13
	at := func(node int) Point {
		return Point{marginPx + float64(node)*(primerWidthPx-2*marginPx)/float64(len(linksKm)), lineY}
	}
	var c canvas
	c.open("primer", "img", fmt.Sprintf("A path from A to %c, which a regenerator at %c divides into two stretches",
		nodeNames[len(linksKm)], nodeNames[regenerator]), primerWidthPx, primerHeightPx, false)
	c.line(at(0), at(len(linksKm)), `class="route" stroke="`+accent+`" stroke-width="4"`)
	from, stretchKm := 0, 0
	for link, km := range linksKm {
		c.text(Point{(at(link).X + at(link+1).X) / 2, lineY - 10}, "middle", muted, fmt.Sprintf("%d km", km))
		stretchKm += km
		if to := link + 1; to == regenerator || to == len(linksKm) {
			left, right := at(from).X+3, at(to).X-3
			c.add(`<path class="axis" d="M%.1f %dv7H%.1fv-7" fill="none" stroke="#8a94a1"/>`, left, lineY+24, right)
			c.text(Point{(left + right) / 2, lineY + 48}, "middle", ink, "stretch: "+wording.Fixed(float64(stretchKm), 0)+" km")
			from, stretchKm = to, 0
		}
	}
	for node := range len(linksKm) + 1 {
		centre, letter := at(node), ink
		if node == regenerator {
			c.add(`<rect class="regenerator" x="%.1f" y="%d" width="%d" height="%[3]d" rx="3" fill="%s"/>`, centre.X-radius, lineY-radius, 2*radius, accent)
			c.text(Point{centre.X, lineY - 32}, "middle", ink, "regenerator")
			letter = `class="paper" fill="#fff"`
		} else {
			c.add(`<circle class="paper site" cx="%.1f" cy="%d" r="%d" fill="#fff" stroke="#566170" stroke-width="1.3"/>`, centre.X, lineY, radius)
		}
		c.text(Point{centre.X, lineY + 4}, "middle", letter, nodeNames[node:node+1])
	}
	return c.close()
}

// SlotPrimer draws a path's fibres above the slots that are free on all of them. A fibre is a character per slot:
// '#' is in use, '.' is free, and 'o' is free and about to be taken.
func SlotPrimer(label string, fibres ...string) string {
	const leftPx, topPx, rowPx = 76, 22, 26
	slotPx := (primerWidthPx - leftPx) / float64(len(fibres[0]))
	paints := map[byte]string{
		'#': `class="taken" fill="` + linkColour + `"`,
		'.': `class="paper axis" fill="#fff" stroke="#8a94a1"`,
		'o': `class="regenerator" fill="` + accent + `"`,
	}
	var c canvas
	box := func(at Point, width, height float64, state byte) {
		c.add(`<rect x="%.1f" y="%.1f" width="%.1f" height="%.1f" rx="2" %s/>`, at.X, at.Y, width, height, paints[state])
	}
	row := func(y float64, name, slots string) {
		c.text(Point{leftPx - 8, y + 15}, "end", ink, name)
		for slot := range len(slots) {
			if slots[slot] != ' ' {
				box(Point{leftPx + float64(slot)*slotPx, y}, slotPx-3, rowPx-5, slots[slot])
			}
		}
	}
	c.open("primer", "img", label, primerWidthPx, primerHeightPx, false)
	common := []byte(fibres[0])
	for i, slots := range fibres {
		row(topPx+float64(i)*rowPx, fmt.Sprintf("%c–%c", nodeNames[i], nodeNames[i+1]), slots)
		for slot := range common {
			if slots[slot] == '#' {
				common[slot] = ' '
			}
		}
	}
	row(topPx+float64(len(fibres))*rowPx+10, "free on all", string(common))
	for slot := range common {
		c.text(Point{leftPx + (float64(slot)+0.5)*slotPx - 1.5, topPx - 7}, "middle", muted+` font-size="10"`, fmt.Sprint(slot))
	}
	for i, key := range []string{"#in use", ".free", "othe new lightpath"} {
		if key[0] != 'o' || strings.Contains(fibres[0], "o") {
			at := Point{leftPx + float64(i)*66, primerHeightPx - 18}
			box(at, 11, 11, key[0])
			c.text(Point{at.X + 16, at.Y + 10}, "start", muted, key[1:])
		}
	}
	return c.close()
}
