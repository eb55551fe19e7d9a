package manual

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/text"

	"eonlab/app/internal/present/field"
	"eonlab/engine/scenario"
)

// settingsMark stands under the heading of the section that explains these settings and groups.
var settingsMark = regexp.MustCompile(`^<!-- settings: (.*) -->`)

func parseSections(source []byte) []section {
	return sectionsOf(newMarkdown().Parser().Parse(text.NewReader(source)), source)
}

func (s section) address(name string) string { return Dir + "/" + pageFile(name) + "#" + s.id }

func (b *builder) findSettingsMarks(name string, source []byte) {
	for _, s := range parseSections(source) {
		for _, block := range s.blocks {
			if block.Kind() != ast.KindHTMLBlock {
				continue
			}
			mark := settingsMark.FindSubmatch(block.Lines().Value(source))
			if mark == nil {
				continue
			}
			for path := range strings.FieldsSeq(string(mark[1])) {
				b.Contents.Sections[path] = s.address(name)
			}
		}
	}
}

// withSettings ends each section with the settings that it explains. They come from the table of settings, as the
// form's labels do, so the two cannot drift apart.
func (b *builder) withSettings(name string, source []byte) (out []byte) {
	rows := map[string]string{}
	for _, setting := range scenario.Settings() {
		rows[b.Contents.SectionOf(setting.Path)] += settingRow(setting)
	}
	copied := 0
	for _, s := range parseSections(source) {
		if own := rows[s.address(name)]; own != "" {
			out = append(out, source[copied:s.end]...)
			out = fmt.Appendf(out, "\n\n| In the form | In a scenario file |\n|---|---|\n%s\n", own)
			copied = s.end
		}
	}
	return append(out, source[copied:]...)
}

var markdownSigns = regexp.MustCompile("[][|*_<`\\\\]")

// settingRow is a setting's row, and a row under it for each of its choices.
func settingRow(setting scenario.Setting) string {
	plain := func(words string) string { return markdownSigns.ReplaceAllString(words, `\$0`) }
	row := fmt.Sprintf("| %s | `%s` |\n", plain(field.Label(setting.Name, setting)), setting.Path)
	if setting.Kind == scenario.KindTable { // the built-in networks have a table of their own
		return row
	}
	for _, choice := range setting.Choices() {
		row += fmt.Sprintf("| \u2003– %s | \u2003`%q` |\n", plain(choice.Name), choice.Key)
	}
	return row
}
