package labreport

import (
	_ "embed"
	"fmt"
	"html"
	"strings"

	"eonlab/app/internal/storage/store"
	"eonlab/internal/wording"
)

// Style is the stylesheet of all the HTML here, on the page and in a file alike.
//
//go:embed paper.css
var Style string

// element has text, and nothing in it is taken for markup. Its tag may have attributes.
func element(tag, text string) string {
	name, _, _ := strings.Cut(tag, " ")
	return "<" + tag + ">" + escape(text) + "</" + name + ">"
}

func escape(text string) string { return html.EscapeString(wording.Printable(text)) }

// lines keeps a text's line breaks.
func lines(class, text string) string {
	var paragraphs strings.Builder
	for line := range strings.Lines(strings.TrimSpace(text)) {
		paragraphs.WriteString(element("p", strings.TrimRight(line, "\r\n")))
	}
	return `<div class="paper-lines ` + class + `">` + paragraphs.String() + "</div>"
}

// File is the whole report as one page that loads nothing. Site is the address that its links open.
func (d Document) File(site, date string) []byte {
	page := `<!doctype html><html lang="en-GB"><head><meta charset="utf-8">` +
		`<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">` +
		`<meta name="viewport" content="width=device-width, initial-scale=1">` + element("title", d.Title) +
		"<style>" + Style + `</style></head><body class="paper paper-file">` + d.HeadHTML(date) + d.IntroductionHTML()
	parts := []string{page}
	footers := d.FootersHTML(site)
	for _, section := range d.Sections {
		if section.Text == "" && section.IsEmpty() {
			continue
		}
		parts = append(parts, `<section class="paper-section">`, section.QuestionHTML(), section.AnswerHTML())
		for _, figure := range section.Figures {
			parts = append(parts, `<figure class="paper-figure">`, figure.CaptionHTML(), ContentHTML(figure.Content),
				footers[figure.Number-1], "</figure>")
		}
		parts = append(parts, "</section>")
	}
	return []byte(strings.Join(append(parts, d.SettingsHTML(), "</body></html>\n"), "\n"))
}

// HeadHTML has the title, the author and the date.
func (d Document) HeadHTML(date string) string {
	author := ""
	if d.Author != "" {
		author = element(`p class="paper-author"`, "Name: "+d.Author)
	}
	return `<div class="paper-head">` + element("h1", d.Title) + author + element(`p class="paper-hint"`, "EON Lab · "+date) + "</div>"
}

// IntroductionHTML is the part of the task before its questions.
func (d Document) IntroductionHTML() string { return lines("paper-task", d.Introduction) }

// QuestionHTML is the section's heading and question.
func (s Section) QuestionHTML() string {
	heading := ""
	if s.Heading != "" {
		heading = element("h2", s.Heading)
	}
	return `<div class="paper-question">` + heading + lines("paper-task", s.Text) + "</div>"
}

// AnswerHTML is the student's answer.
func (s Section) AnswerHTML() string { return lines("paper-answer", s.Answer) }

// CaptionHTML is the figure's number and title, with the student's caption.
func (f Figure) CaptionHTML() string {
	title := "Reading…"
	if f.Content != nil {
		title = f.Content.Title
	} else if f.Failure != nil {
		title = fmt.Sprintf("It cannot be shown: %v.", f.Failure)
	}
	// It heads the figure's own headings, also in a report that has no questions.
	return `<div class="paper-caption"><p role="heading" aria-level="2">` +
		element("b", fmt.Sprintf("Figure %d.", f.Number)) + " " + escape(title) + "</p>" +
		lines("paper-own-caption", f.Caption) + "</div>"
}

// ContentHTML is a figure's blocks and cautions. It takes nil.
func ContentHTML(figure *store.Figure) string {
	parts := []string{`<div class="paper-content">`}
	if figure != nil {
		for _, block := range figure.Blocks {
			parts = append(parts, blockHTML(block))
		}
		for _, caution := range figure.Cautions {
			parts = append(parts, element(`p class="paper-caution"`, caution))
		}
	}
	return strings.Join(append(parts, "</div>"), "")
}

func blockHTML(block store.Block) string {
	switch block.Kind {
	case store.HeadingBlock:
		return element("h3", block.Text)
	case store.HintBlock:
		return element(`p class="paper-hint"`, block.Text)
	case store.PictureBlock:
		return image(block.SVG, block.Text)
	case store.TableBlock:
		return tableHTML(block)
	case store.PairsBlock:
		return rowsHTML("paper-pairs", block.Rows)
	case store.LegendBlock:
		return rowsHTML("paper-legend paper-hint", block.Rows)
	default:
		return element("p", block.Text)
	}
}

func image(svg, description string) string {
	if svg == "" {
		return ""
	}
	return `<img alt="` + escape(description) + `" src="` + pictureAddress(svg) + `">`
}

func cellHTML(tag string, cell store.Cell) string {
	const mostColumns = 100
	opening := tag
	if cell.Columns > 1 {
		opening += fmt.Sprintf(` colspan="%d"`, min(cell.Columns, mostColumns))
	}
	if cell.Strong {
		opening += ` class="paper-strong"`
	}
	detail := ""
	if cell.Detail != "" {
		detail = " " + element("small", cell.Detail)
	}
	return "<" + opening + ">" + image(cell.SVG, "") + escape(cell.Text) + detail + "</" + tag + "> "
}

func rowHTML(rowTag, cellTag string, row []store.Cell) string {
	cells := wording.Joined(row, "", func(cell store.Cell) string { return cellHTML(cellTag, cell) })
	return "<" + rowTag + ">" + cells + "</" + rowTag + ">"
}

func rowsHTML(class string, rows [][]store.Cell) string {
	return `<div class="` + class + `">` + wording.Joined(rows, "", func(row []store.Cell) string { return rowHTML("p", "span", row) }) + "</div>"
}

func tableHTML(block store.Block) string {
	rows := func(cellTag string, rows [][]store.Cell) string {
		return wording.Joined(rows, "", func(row []store.Cell) string { return rowHTML("tr", cellTag, row) })
	}
	head := min(max(block.HeadRows, 0), len(block.Rows))
	return `<div class="paper-table"><table><thead>` + rows("th", block.Rows[:head]) + "</thead><tbody>" +
		rows("td", block.Rows[head:]) + "</tbody></table></div>"
}

// FootersHTML has for each figure the names of its settings, and the links that open them at the site.
func (d Document) FootersHTML(site string) (footers []string) {
	distinct := d.origins()
	for _, figure := range d.Figures() {
		footer := `<div class="paper-origins paper-hint">`
		if figure.Content != nil {
			footer += wording.Joined(figure.Content.Origins, "", func(origin store.Origin) string {
				name := strings.TrimPrefix(origin.Name+" · "+settingsName(positionOf(origin, distinct)), " · ")
				return "<p>" + escape(name) + " · " + linkHTML(origin, site) + "</p>"
			})
		}
		footers = append(footers, footer+"</div>")
	}
	return footers
}

// linkHTML can lead only to the site, since all that an origin gives comes after the #.
func linkHTML(origin store.Origin, site string) string {
	switch {
	case strings.HasPrefix(origin.Fragment, "#"):
		return element(`a target="_blank" rel="noopener" href="`+html.EscapeString(site+origin.Fragment)+`"`, "Open in EON Lab")
	case origin.File != "":
		link := `a download="eonlab.json" href="` + dataAddress("application/json", origin.File) + `"`
		return "Too large for a link. " + element(link, "Its file") + ", for Upload, is in the HTML of this report."
	}
	return "No link can hold what it was made from."
}

// settingHTML shows a value of several lines, which is a script, as code.
func settingHTML(setting [2]string) string {
	if strings.Contains(setting[1], "\n") {
		return element("dt", setting[0]) + "<dd>" + lines("paper-code", strings.ReplaceAll(setting[1], "\t", "    ")) + "</dd>"
	}
	return element("dt", setting[0]) + element("dd", setting[1])
}

// SettingsHTML lists the settings of all the figures. Those that are near earlier ones are given as changes.
func (d Document) SettingsHTML() string {
	distinct := d.origins()
	if len(distinct) == 0 {
		return "<div></div>"
	}
	parts := []string{`<section class="paper-section paper-settings">`, element("h2", "The settings of the figures")}
	whole := 0 // the last that was given in full
	for i, origin := range distinct {
		name := settingsName(i)
		settings, brief := changesFrom(distinct[whole].Settings, origin.Settings)
		if brief {
			name += ": as " + strings.ToLower(settingsName(whole)) + ", but for"
		} else {
			whole, settings = i, origin.Settings
		}
		rows := wording.Joined(settings, "", settingHTML)
		parts = append(parts, "<div>"+element("h3", name)+"<dl>"+rows+"</dl></div>")
	}
	return strings.Join(append(parts, "</section>"), "")
}
