package wording

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Count writes a number of things, such as "1 slot" or "1,200 slots".
func Count[N int | int32 | int64](n N, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return Whole(n) + " " + noun
}

// Slots names a block of slots.
func Slots(first, count int) string {
	if count == 1 {
		return fmt.Sprintf("slot %d", first)
	}
	return fmt.Sprintf("slots %d–%d", first, first+count-1)
}

// List joins phrases as a sentence does: "a, b and c".
func List(phrases []string) string {
	if last := len(phrases) - 1; last > 0 {
		return strings.Join(phrases[:last], ", ") + " and " + phrases[last]
	}
	return strings.Join(phrases, "")
}

// ShortList is List in at most so many phrases, of which the last counts those left out.
func ShortList(phrases []string, most int) string {
	if len(phrases) > most {
		phrases = append(phrases[:most-1:most-1], Whole(len(phrases)-most+1)+" more")
	}
	return List(phrases)
}

// Joined words each item, with the separator between them.
func Joined[T any](items []T, separator string, word func(T) string) string {
	words := make([]string, len(items))
	for i, item := range items {
		words[i] = word(item)
	}
	return strings.Join(words, separator)
}

// Capital gives text a capital first letter.
func Capital(text string) string {
	first, size := utf8.DecodeRuneInString(text)
	if size == 0 {
		return ""
	}
	return string(unicode.ToUpper(first)) + text[size:]
}

// Sentence gives a message a capital and a full stop.
func Sentence(message string) string {
	// A colon at the end is that of a line of a script.
	if message == "" || strings.ContainsAny(message[len(message)-1:], ".?:") {
		return Capital(message)
	}
	return Capital(message) + "."
}
