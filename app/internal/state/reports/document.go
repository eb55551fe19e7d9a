package reports

import (
	"cmp"
	"maps"
	"slices"
	"strconv"

	"eonlab/app/internal/present/labreport"
	"eonlab/internal/sorting"
)

// The parts of a report's texts, besides its questions' numbers.
const (
	titlePart     = "title"
	captionPrefix = "figure/"
)

func isQuestion(part string) bool {
	_, err := strconv.Atoi(part)
	return err == nil
}

// Title is the student's own, or else the task's.
func (b *Book) Title(r Report) string { return cmp.Or(b.texts.of(r.ID)[titlePart], r.Title) }

// Outline is a report without the contents of its figures.
func (b *Book) Outline(r Report) labreport.Document {
	task, texts, places := labreport.ParseTask(r.Task), b.texts.of(r.ID), b.figures.of(r.ID)
	document := labreport.Document{Title: b.Title(r), Author: cmp.Or(r.Author, b.texts.known[nameNote]), Introduction: task.Introduction}

	// Nothing is hidden because the task has lost its question.
	used := slices.Collect(maps.Keys(texts))
	for _, place := range places {
		used = append(used, place.Question)
	}
	sorting.By(used, func(x, y string) int { return cmp.Or(len(x)-len(y), cmp.Compare(x, y)) })
	questions := task.Questions
	for _, part := range used {
		if isQuestion(part) && !slices.ContainsFunc(questions, func(q labreport.Question) bool { return q.Number == part }) {
			questions = append(questions, labreport.Question{Number: part, Text: "The task no longer has this question."})
		}
	}

	figures := 0
	for _, question := range append(questions, labreport.Question{}) {
		section := labreport.Section{Question: question, Answer: texts[question.Number]}
		if question.Number != "" {
			section.Heading = "Question " + question.Number
		} else if len(questions) > 0 {
			section.Heading = "Other answers and notes"
		}
		for _, place := range places {
			if place.Question == question.Number {
				figures++
				section.Figures = append(section.Figures, labreport.Figure{Place: place, Number: figures, Caption: texts[captionPrefix+place.ID]})
			}
		}
		document.Sections = append(document.Sections, section)
	}
	return document
}

// Document is a report with the figures that have been read so far. The page is drawn again as the others arrive.
func (b *Book) Document(r Report) labreport.Document {
	document := b.Outline(r)
	for _, section := range document.Sections {
		for i, figure := range section.Figures {
			c := b.figures.contentOf(figure.Place)
			section.Figures[i].Content, section.Figures[i].Failure = c.figure, c.failure
		}
	}
	return document
}
