package formats

import (
	"errors"
	"slices"
	"strings"

	"eonlab/internal/tree"
)

// What to say of kinds of text that are not read.

const saveLinks = "save its links as a table with the columns from,to,km"

var (
	errHTML    = errors.New("this is a web page, not the file itself; download the raw file, or copy the table out of the page and paste that")
	errProgram = errors.New("this is a program, and no matrix or list of links is written out in it; have it " + saveLinks)
)

// By the root element of XML, or by a key at the top of JSON.
var foreignRoots = map[string]string{
	"svg":      "this is an SVG picture; type its links as rows of from,to,km, or draw the network in the page",
	"mxfile":   "this is a draw.io diagram; type its links as rows of from,to,km, or draw the network in the page",
	"kml":      "this is a KML map; " + saveLinks,
	"osm":      "this is an OpenStreetMap extract; " + saveLinks,
	"Workbook": "this is an Excel 2003 XML workbook; save it as .xlsx or CSV",
	"nbformat": "this is a Jupyter notebook; in it, save the graph with networkx.write_graphml, or paste the cell that lists the links",
}

func foreignTree(root *tree.Node) error {
	kind := root.Key
	if root.Get("nbformat") != nil {
		kind = "nbformat"
	}
	if advice := foreignRoots[kind]; advice != "" {
		return errors.New(advice)
	}
	return nil
}

func isHTML(head string) bool {
	start := strings.ToLower(strings.TrimSpace(head[:min(len(head), 500)]))
	return strings.HasPrefix(start, "<!doctype html") || strings.HasPrefix(start, "<html")
}

// countLines counts the lines that pass a test, without their indentation.
func countLines(head string, test func(line string) bool) (count int) {
	for line := range strings.Lines(head) {
		if test(strings.TrimSpace(line)) {
			count++
		}
	}
	return count
}

func startsWithAny(prefixes ...string) func(string) bool {
	return func(line string) bool {
		return slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(line, prefix) })
	}
}

func foreignText(head string) error {
	yamlField := func(line string) bool {
		key, _, found := strings.Cut(strings.TrimPrefix(line, "- "), ": ")
		return strings.HasPrefix(line, "- [") || strings.HasPrefix(line, "- ") && found && !strings.Contains(key, " ")
	}
	switch {
	case countLines(head, startsWithAny("submodules:", "connections:", "connections allowunconnected", "gates:")) > 0 &&
		countLines(head, startsWithAny("network ", "module ", "simple ")) > 0:
		return errors.New("this is an OMNeT++ network description (.ned), which is not read; " + saveLinks)
	case countLines(head, startsWithAny("$ns duplex-link", "$ns simplex-link")) > 0:
		return errors.New("this is an ns-2 script, which is not read; " + saveLinks)
	case countLines(head, startsWithAny(`\begin{tabular`, `\begin{tikzpicture`)) > 0:
		return errors.New("this is LaTeX, which is not read; " + saveLinks)
	case countLines(head, yamlField) > 1 && countLines(head, func(line string) bool { return strings.HasSuffix(line, ":") }) > 0 && !isProgram(head):
		return errors.New("this is YAML, which is not read; save it as JSON, or " + saveLinks)
	}
	return nil
}

func isProgram(head string) bool {
	opens := startsWithAny("function ", "def ", "import ", "#include", "public class ", "package ", "clear all", "clc;", "clear;")
	return countLines(head, opens) > 0 && strings.Contains(head, "=") && strings.Contains(head, "(")
}
