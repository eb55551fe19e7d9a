// Package nearest finds the known word that a mistyped one was meant to be.
package nearest

import "strings"

// Word returns the known word with the fewest edits from typed, and that number of edits.
func Word(typed string, known []string) (word string, edits int) {
	const longestCompared = 64
	typed = strings.ToLower(typed[:min(len(typed), longestCompared)])
	for i, candidate := range known {
		lower := strings.ToLower(candidate)
		count := distance(typed, lower)
		if count > 1 && len(typed) > 2 && strings.HasPrefix(lower, typed) {
			count = 1 // "reach" means "reachKm"
		}
		if i == 0 || count < edits {
			word, edits = candidate, count
		}
	}
	return word, edits
}

// distance counts insertions, deletions, substitutions and swaps of neighbours.
func distance(a, b string) int {
	table := make([][]int, len(a)+1)
	for i := range table {
		table[i] = make([]int, len(b)+1)
		for j := range table[i] {
			switch {
			case i == 0 || j == 0:
				table[i][j] = i + j
			case a[i-1] == b[j-1]:
				table[i][j] = table[i-1][j-1]
			default:
				table[i][j] = 1 + min(table[i-1][j], table[i][j-1], table[i-1][j-1])
				if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
					table[i][j] = min(table[i][j], 1+table[i-2][j-2])
				}
			}
		}
	}
	return table[len(a)][len(b)]
}
