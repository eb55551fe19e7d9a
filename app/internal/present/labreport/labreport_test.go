package labreport

import (
	"encoding/base64"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"strings"
	"testing"

	"eonlab/app/internal/storage/store"
	"eonlab/engine/scenario"
)

func TestATaskIsDividedIntoQuestions(t *testing.T) {
	got := ParseTask("Read this.\r\n2024. A year\n1.5 dB\nQ1: First\nmore\n2) Second\n1. within it\nQuestion 10. Last")
	want := Task{"Read this.\n2024. A year\n1.5 dB", []Question{{"1", "First\nmore"}, {"2", "Second\n1. within it"}, {"10", "Last"}}}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestNoLabIsTakenForAnother(t *testing.T) {
	files, _ := filepath.Glob("../../../../docs/scenarios/lab-*.json")
	var tasks []string
	for _, file := range files {
		text, _ := os.ReadFile(file)
		s, err := scenario.Parse(text)
		if err != nil || len(ParseTask(s.Notes).Questions) < 3 {
			t.Fatalf("%s has too few questions: %v", file, err)
		}
		for _, other := range tasks {
			if SameTask(other, s.Notes) {
				t.Errorf("%s is taken for %.40q", file, other)
			}
		}
		tasks = append(tasks, s.Notes)
	}
	if len(tasks) < 7 || !SameTask("Explian.", "Explain.") || SameTask("", "a") {
		t.Errorf("found %d labs, or a short task is misjudged", len(tasks))
	}
}

func TestAPictureKeepsOnlyWhatDraws(t *testing.T) {
	const open = `<svg xmlns="http://www.w3.org/2000/svg">`
	for inner, want := range map[string]string{
		`<g fill="url(#a)"><text x="1">a &amp; b</text></g><image href="data:image/png;base64,AA"/>`: "",

		`<script>alert(1)</script><style>@import "a.css"</style><rect onload="alert(1)" x="1"/>`: `<rect x="1"/>`,
		`<a href="a.html"><use href="a.svg#b"/><set attributeName="href"/></a>`:                  ` `,
		`<image href="a.png"/><image xlink:href="a.png"/><image href="data:image/svg+xml,a"/>`:   `<image/><image/><image/>`,
		`<g fill="URL(a)" stroke="&#117;rl(a)" clip-path="\75rl(a)" style="fill:url(a)"></g>`:    `<g></g>`,
		`<foreignObject><img src="a"/></foreignObject><?xml-stylesheet href="a"?><!DOCTYPE a>`:   ` `,
		`<g x='1' onclick='alert(1)' y="2"><![CDATA[<script>]]></g>`:                             `<g></g>`,
	} {
		if want == "" {
			want = inner
		}
		if got := onlyDrawing("<svg>" + inner + "</svg>"); got != open+strings.TrimSpace(want)+"</svg>" {
			t.Errorf("%s becomes %s", inner, got)
		}
	}
}

func TestNothingInAStrangersReportIsMarkup(t *testing.T) {
	const bad, site = `"'><script src=a></script>`, "https://example.org/lab/"
	rows := [][]store.Cell{{{Text: bad, SVG: bad, Columns: 1 << 30}}}
	content := &store.Figure{Title: bad, Cautions: []string{bad}, Origins: []store.Origin{
		{Name: bad, Settings: [][2]string{{bad, bad}}, Fragment: "#" + bad}, {Fragment: "javascript:alert(1)"}, {File: bad},
	}}
	for _, kind := range []store.BlockKind{"heading", "text", "hint", "picture", "table", "pairs", "legend", bad} {
		content.Blocks = append(content.Blocks, store.Block{Kind: kind, Text: bad, SVG: "<svg>" + bad, Rows: rows, HeadRows: 7})
	}
	section := Section{Question: Question{bad, bad}, Heading: bad, Answer: bad, Figures: []Figure{{Number: 1, Caption: bad, Content: content}}}
	file := string(Document{bad, bad, bad, []Section{section}}.File(site, bad))
	if strings.Contains(file, "<script") || strings.Contains(file, `"'>`) || strings.Count(file, "&lt;script") < 20 {
		t.Errorf("some text is markup, or is missing:\n%s", file)
	}
	addresses := regexp.MustCompile(` (?:src|href)="([^"]*)"`).FindAllStringSubmatch(file, -1)
	for _, address := range addresses {
		picture, isPicture := strings.CutPrefix(address[1], "data:image/svg+xml;base64,")
		svg, _ := base64.StdEncoding.DecodeString(picture)
		allowed := isPicture || strings.HasPrefix(address[1], site+"#") || strings.HasPrefix(address[1], "data:application/json;")
		if !allowed || strings.Contains(string(svg), "script") {
			t.Errorf("the file refers to %s", address[1])
		}
	}
	if len(addresses) != 6 {
		t.Errorf("the file has %d pictures and links", len(addresses))
	}
}

func TestSettingsNearEarlierOnesAreGivenAsChanges(t *testing.T) {
	var section Section
	for i, settings := range [][][2]string{
		{{"Network", "A"}, {"Slots", "40"}, {"Loads", "6"}, {"Seed", "1"}, {"Noise", "On"}},
		{{"Network", "A"}, {"Slots", "80"}, {"Loads", "6"}, {"Seed", "1"}},
		{{"Network", "A"}, {"Slots", "80"}, {"Loads", "6"}, {"Seed", "1"}},
		{{"Network", "B"}},
	} {
		section.Figures = append(section.Figures, Figure{Number: i + 1, Content: &store.Figure{Origins: []store.Origin{{Settings: settings}}}})
	}
	document := Document{Sections: []Section{section}}
	text := strings.Join(strings.Fields(regexp.MustCompile(`<.*?>`).ReplaceAllString(document.SettingsHTML(), " ")), " ")
	const want = "Noise On Settings 2: as settings 1, but for Slots 80 Noise Not used Settings 3 Network B"
	if !strings.HasSuffix(text, want) || !strings.Contains(document.FootersHTML("")[2], "Settings 2") {
		t.Errorf("the settings read %q", text)
	}
}
