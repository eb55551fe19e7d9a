package wording

import (
	"fmt"
	"regexp"
	"strings"
)

// In a list, a space may part two numbers or the thousands of one.
var (
	narrowSpace = regexp.MustCompile(`(\d)[\x{202f}\x{2009}](\d{3})`)
	// No number of a list is written "050".
	paddedThousands = regexp.MustCompile(`(\d) (0\d\d)\b`)
	listSeparator   = regexp.MustCompile(`, |;`)
	spacedRange     = regexp.MustCompile(`(?i)^[\d ]+ ?(\.{2,3}|…|to) ?[\d ]+( (step|by) [\d ]+)?$`)
	spacedThousands = regexp.MustCompile(`(^|\D)(\d{1,3}) (\d{3})\b`)
	// A drop to one digit and a leap to three, as in "800 1 200", is more likely one number than two.
	dropAndLeap = regexp.MustCompile(`\d{3} (\d \d{3})\b`)
)

// joinThousands takes the spaces out of numbers such as "1 200", and asks where they could as well part two numbers.
func joinThousands(text string) (string, error) {
	text = paddedThousands.ReplaceAllString(text, "$1$2")
	pieces := listSeparator.Split(text, -1)
	for i, piece := range pieces {
		piece = strings.TrimSpace(piece)
		grouped := groupedBySpaces.MatchString(piece)
		short := grouped && piece[1] == ' ' && strings.Count(piece, " ") == 1
		doubtful := ""
		parts := dropAndLeap.FindStringSubmatch(piece)
		switch {
		case spacedRange.MatchString(piece):
			pieces[i] = spacedThousands.ReplaceAllString(piece, "$1$2$3")
		case short && len(pieces) > 1:
			pieces[i] = strings.ReplaceAll(piece, " ", "")
		case short, grouped && len(pieces) > 1 && piece[2] == ' ':
			doubtful = piece
		case parts != nil:
			doubtful = parts[1]
		}
		if doubtful != "" {
			return "", fmt.Errorf("is “%s” one number or two? Put a comma and a space between two, "+
				"or write one without the space", doubtful)
		}
	}
	if len(pieces) == 1 {
		return pieces[0], nil
	}
	return strings.Join(pieces, " ; "), nil
}
