// Package labreport lays out the report that a student hands in: a task's questions with their answers and figures,
// as HTML for the page, for paper and for a file that stands alone. All that it is given may be a stranger's.
package labreport

import (
	"strconv"
	"strings"
)

// Task is a scenario's notes, divided into questions.
type Task struct {
	Introduction string
	Questions    []Question
}

// Question is a numbered line, with the lines that follow it.
type Question struct{ Number, Text string }

// ParseTask takes a line for a question only if its number is higher than the last, so a list within one stays there.
func ParseTask(notes string) (task Task) {
	last, text := 0, &task.Introduction
	for line := range strings.Lines(strings.ReplaceAll(notes, "\r\n", "\n")) {
		number, rest := cutNumber(line)
		if number > last {
			task.Questions = append(task.Questions, Question{Number: strconv.Itoa(number)})
			last, line, text = number, rest, &task.Questions[len(task.Questions)-1].Text
		}
		*text += line
	}
	task.Introduction = strings.TrimSpace(task.Introduction)
	for i := range task.Questions {
		task.Questions[i].Text = strings.TrimSpace(task.Questions[i].Text)
	}
	return task
}

// cutNumber reads "3. ", "3) ", "Q3: " or "Question 3. ". The number is 0 if the line begins otherwise.
func cutNumber(line string) (number int, rest string) {
	const mostDigits = 2 // so that a year at the start of a line is no question
	line = strings.TrimPrefix(strings.TrimPrefix(line, "Question "), "Q")
	rest = strings.TrimLeft(line, "0123456789")
	digits := line[:len(line)-len(rest)]
	isMarked := len(rest) >= 2 && strings.ContainsAny(rest[:1], ".):") && strings.ContainsAny(rest[1:2], " \t")
	if len(digits) > mostDigits || !isMarked {
		return 0, ""
	}
	number, _ = strconv.Atoi(digits) // 0 if there are none
	return number, rest[2:]
}

// Likeness is from 0 to 1: the share of their runs of five letters that two texts have in common.
func Likeness(a, b string) float64 {
	const run = 5
	if a == b {
		return 1
	}
	if len(a) < run || len(b) < run {
		return 0
	}
	unmatched := map[string]int{}
	for i := range len(a) - run + 1 {
		unmatched[a[i:i+run]]++
	}
	common := 0
	for i := range len(b) - run + 1 {
		if unmatched[b[i:i+run]] > 0 {
			unmatched[b[i:i+run]]--
			common++
		}
	}
	return 2 * float64(common) / float64(len(a)+len(b)-2*run+2)
}

// SameTask reports whether two notes are wordings of one task. Having no task is one too.
func SameTask(a, b string) bool {
	const (
		leastLikeness = 0.7
		typoBytes     = 3 // in a short text, one wrong letter spoils most runs
	)
	a, b = strings.TrimSpace(a), strings.TrimSpace(b)
	if a == "" || b == "" {
		return a == b
	}
	start, end := CommonEnds(a, b)
	return max(len(a), len(b))-start-end <= typoBytes || Likeness(a, b) >= leastLikeness
}

// CommonEnds counts the bytes that two texts share at their start, and then at their end. Both are whole characters.
func CommonEnds(a, b string) (start, end int) {
	withinCharacter := func(text string, at int) bool { return at < len(text) && text[at]&0xC0 == 0x80 }
	shorter := min(len(a), len(b))
	for start < shorter && a[start] == b[start] {
		start++
	}
	for start > 0 && (withinCharacter(a, start) || withinCharacter(b, start)) {
		start--
	}
	for end < shorter-start && a[len(a)-1-end] == b[len(b)-1-end] {
		end++
	}
	for end > 0 && withinCharacter(a, len(a)-end) {
		end--
	}
	return start, end
}
