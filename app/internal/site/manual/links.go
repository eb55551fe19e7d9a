package manual

import (
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/yuin/goldmark/ast"

	"eonlab/app/internal/content/course"
	"eonlab/app/internal/state/route"
	"eonlab/engine/scenario"
)

// redirect points a link at what the site has in place of a file. Where it has nothing, only the words stay.
func (b *builder) redirect(link *ast.Link, listsExercises bool) error {
	file, anchor, _ := strings.Cut(string(link.Destination), "#")
	switch {
	case file == "" || strings.Contains(file, "://"):
	case slices.Contains(b.sources, file):
		link.Destination = []byte(strings.TrimSuffix(pageFile(file)+"#"+anchor, "#"))
	case path.Dir(file) == "scenarios" && path.Ext(file) == ".json":
		exercise, err := b.openScenario(file, anchor)
		if err != nil {
			return fmt.Errorf("%s: %w", file, err)
		}
		link.Destination = []byte("../" + exercise.Fragment)
		if listsExercises && !slices.Contains(b.Contents.Exercises, exercise) {
			b.Contents.Exercises = append(b.Contents.Exercises, exercise)
		}
	default:
		if _, err := fs.Stat(b.repository, path.Join(docsDir, file)); err != nil {
			b.DeadLinks = append(b.DeadLinks, file)
		}
		for link.HasChildren() {
			link.Parent().InsertBefore(link.Parent(), link, link.FirstChild())
		}
		link.Parent().RemoveChild(link.Parent(), link)
	}
	return nil
}

// openScenario makes the fragment that opens a scenario file in a view, which is Experiment if none is named.
func (b *builder) openScenario(file, view string) (course.Exercise, error) {
	text, err := fs.ReadFile(b.repository, docsDir+file)
	if err != nil {
		return course.Exercise{}, err
	}
	s, err := scenario.Parse(text)
	if err != nil {
		return course.Exercise{}, err
	}
	link, err := s.Link()
	address := route.Parse(view)
	address.Link = strings.TrimPrefix(link, "#")
	summary, _, _ := strings.Cut(s.Notes, "\n")
	return course.Exercise{Title: s.Title, Summary: summary, Fragment: address.Fragment()}, err
}

func (b *builder) include(image *ast.Image) error {
	name := string(image.Destination)
	content, err := fs.ReadFile(b.repository, path.Join(docsDir, name))
	if err == nil {
		image.Destination = []byte("../" + b.addImage(path.Base(name), content))
	}
	return err
}
