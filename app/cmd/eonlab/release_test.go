package main

import (
	"encoding/csv"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// mayChange names the columns that depend on the machine, or that a faster search may lower.
func mayChange(column string) bool {
	return strings.HasPrefix(column, "us_per_request") || strings.HasPrefix(column, "labels_per_request")
}

// Each line of commands.txt names a file that a release printed, and then its arguments. Add to them; never change one.
// A script may take a column by its name or by its place, so new ones go at the end.
func TestReleasedCommandsPrintWhatTheyDid(t *testing.T) {
	for _, words := range releasedLines(t, "commands.txt") {
		t.Run(words[0], func(t *testing.T) {
			released, err := os.ReadFile(words[0])
			if err != nil {
				t.Fatal(err)
			}
			out, notes, code := eonlab(t, words[1:]...)
			want, got := readCSV(t, string(released)), readCSV(t, out)
			correct(t, words[0], want)
			// The leaderboard gains algorithms, whose rows also go at the end.
			if words[0] == "leaderboard.out" {
				got = got[:min(len(got), len(want))]
			}
			if code != 0 || len(got) != len(want) || len(got[0]) < len(want[0]) {
				t.Fatalf("exit %d with\n%s%s\nwant\n%s", code, out, notes, released)
			}
			for row := range want {
				for at, column := range want[0] {
					if got[row][at] != want[row][at] && (row == 0 || !mayChange(column)) {
						t.Errorf("line %d, column %s: got %q, want %q", row+1, column, got[row][at], want[row][at])
					}
				}
			}
		})
	}
}

// correct mends the cells that a release got wrong. Each line of corrected.txt has a file, a line, a column and the
// right value. They are counts of causes under failures, where the release asked about paths over links that were down.
func correct(t *testing.T, file string, rows [][]string) {
	t.Helper()
	text, err := os.ReadFile("corrected.txt")
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(text)) {
		var name, column, value string
		var number int
		if _, err := fmt.Sscan(line, &name, &number, &column, &value); err != nil {
			t.Fatal(err)
		}
		if name == file {
			rows[number-1][slices.Index(rows[0], column)] = value
		}
	}
}

// Each line of flags.txt is a command, and the flags that a release gave it.
func TestReleasedFlagsAreStillThere(t *testing.T) {
	for _, words := range releasedLines(t, "flags.txt") {
		help, _, _ := eonlab(t, words[0], "--help")
		for _, name := range words[1:] {
			if !regexp.MustCompile(`(?m)^  -` + name + `\s`).MatchString(help) {
				t.Errorf("eonlab %s has lost --%s", words[0], name)
			}
		}
	}
}

// Each line of links.txt is a scenario file, and the link that a release made of it.
func TestAReleasedLinkMeansWhatItsFileDoes(t *testing.T) {
	for _, words := range releasedLines(t, "links.txt") {
		ofFile, notes, code := eonlab(t, "link", words[0])
		ofLink, _, _ := eonlab(t, "link", words[1])
		if code != 0 || ofFile != ofLink {
			t.Errorf("%s gives %q, and its released link %q\n%s", words[0], ofFile, ofLink, notes)
		}
	}
}

// releasedLines also moves to the folder of the files that the lines name.
func releasedLines(t *testing.T, name string) (lines [][]string) {
	t.Helper()
	t.Chdir("testdata/release")
	text, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(text)) {
		lines = append(lines, strings.Fields(line))
	}
	return lines
}

func readCSV(t *testing.T, text string) [][]string {
	t.Helper()
	rows, err := csv.NewReader(strings.NewReader(text)).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	return rows
}
