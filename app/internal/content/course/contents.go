// Package course is the teaching material as the page knows it: the manual's contents, the exercises, and what a
// student writes in answer to a task.
package course

import "strings"

// Contents are gathered from docs/ when the site is built. Addresses are relative to the site's page.
type Contents struct {
	Pages     []Page
	Exercises []Exercise
	// Sections has the address that explains a setting or a group, by its path without any [].
	Sections map[string]string
}

// Page is a page of the manual.
type Page struct{ Title, Address string }

// Exercise is a scenario whose notes set a task.
type Exercise struct {
	Title, Summary string
	Fragment       string // opens it
}

// SectionOf is the address that explains the setting at a path, or else the nearest group around it. It may be empty.
func (c Contents) SectionOf(path string) string {
	keys := strings.Split(path, ".")
	for i, key := range keys {
		keys[i], _, _ = strings.Cut(key, "[")
	}
	for ; len(keys) > 0; keys = keys[:len(keys)-1] {
		if address := c.Sections[strings.Join(keys, ".")]; address != "" {
			return address
		}
	}
	return ""
}
