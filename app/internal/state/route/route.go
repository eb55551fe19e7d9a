// Package route reads and writes the page's addresses.
package route

import (
	"net/url"
	"strconv"
	"strings"
)

// Route is an address's fragment: #VIEW/ARG/…/LINK, of which any part may be missing.
type Route struct {
	View string
	Args []string
	Link string // a scenario, as "v1.…"
}

// Parse reads a fragment, with or without its #.
func Parse(fragment string) Route {
	var route Route
	parts := strings.Split(strings.TrimPrefix(fragment, "#"), "/")
	if last := len(parts) - 1; isLink(parts[last]) {
		route.Link, parts = parts[last], parts[:last]
	}
	if len(parts) > 0 {
		route.View = parts[0]
		for _, arg := range parts[1:] {
			if plain, err := url.PathUnescape(arg); err == nil {
				arg = plain
			}
			route.Args = append(route.Args, arg)
		}
	}
	return route
}

// ScriptMark begins the argument that opens the script of one of the draft's algorithms, from 1.
const ScriptMark = "script="

// Script is the address of the editor of the algorithm at a position.
func Script(algorithm int) Route {
	return Route{View: "experiment", Args: []string{ScriptMark + strconv.Itoa(algorithm+1)}}
}

// isLink accepts any version, so that a newer link is refused with the reason and not taken for a view.
func isLink(part string) bool {
	mark, _, _ := strings.Cut(part, ".")
	return len(mark) > 1 && strings.TrimRight(mark, "0123456789") == "v"
}

// Fragment writes the route, from the # on.
func (r Route) Fragment() string {
	var parts []string
	if r.View != "" {
		parts = append(parts, r.View)
	}
	for _, arg := range r.Args {
		parts = append(parts, url.PathEscape(arg))
	}
	if r.Link != "" {
		parts = append(parts, r.Link)
	}
	return "#" + strings.Join(parts, "/")
}

// LinkIn finds the fragment of a link, if that is what the text is. Mail may have broken it into lines.
func LinkIn(text string) (fragment string, found bool) {
	text = strings.TrimLeft(strings.TrimSpace(text), "<")
	firstLine, _, _ := strings.Cut(text, "\n")
	address, _, marked := strings.Cut(firstLine, "#")
	if !marked || address != "" && !strings.Contains(address, "://") || strings.ContainsAny(strings.TrimSpace(firstLine), " \t") {
		return "", false
	}
	fragment = strings.Join(strings.Fields(text[len(address):]), "")
	// A table may begin with a comment such as "#v1.2".
	const shortestFirstLine = 20
	if Parse(fragment).Link == "" || len(firstLine) < min(len(text), shortestFirstLine) {
		return "", false
	}
	return fragment, true
}
