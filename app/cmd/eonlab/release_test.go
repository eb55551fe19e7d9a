package main

import (
	"encoding/csv"
	"os"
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
	t.Chdir("testdata/release")
	commands, err := os.ReadFile("commands.txt")
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(commands)) {
		words := strings.Fields(line)
		t.Run(words[0], func(t *testing.T) {
			released, err := os.ReadFile(words[0])
			if err != nil {
				t.Fatal(err)
			}
			out, notes, code := eonlab(t, words[1:]...)
			want, got := readCSV(t, string(released)), readCSV(t, out)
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

func readCSV(t *testing.T, text string) [][]string {
	t.Helper()
	rows, err := csv.NewReader(strings.NewReader(text)).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	return rows
}
