// Package manual turns the Markdown of docs/ into the site's pages, and lists them for Help.
package manual

import (
	"bytes"
	"cmp"
	"fmt"
	"html/template"
	"io/fs"
	"slices"
	"strings"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"

	"eonlab/app/internal/content/course"
)

// Dir is the site's folder for the pages.
const Dir = "manual"

const (
	docsDir       = "docs/"
	exercisesFile = "exercises.md"
	answersSuffix = "-answers.md"
)

// Manual is all the pages, in the order in which the README last mentions them.
type Manual struct {
	Pages    []Page
	Contents course.Contents
	Index    []Entry
	// DeadLinks name files that do not exist. They fail a test and not the build, since the site works without them.
	DeadLinks []string
}

// Page is one Markdown file as HTML.
type Page struct {
	File, Title string // File is within Dir
	Body        template.HTML
}

// AddImage puts a picture in the site, and returns its path from the site's root.
type AddImage func(name string, content []byte) string

type builder struct {
	Manual
	repository fs.FS
	addImage   AddImage
	sources    []string // the Markdown files that become pages
}

// Build reads README.md and docs/ of a repository. The answers to the exercises stay out.
func Build(repository fs.FS, addImage AddImage) (Manual, error) {
	readme, err := fs.ReadFile(repository, "README.md")
	if err != nil {
		return Manual{}, err
	}
	paths, err := fs.Glob(repository, docsDir+"*.md")
	if err != nil {
		return Manual{}, err
	}
	// One that is not mentioned gives -1, and so comes last.
	mention := func(path string) uint { return uint(bytes.LastIndex(readme, []byte(path))) }
	slices.SortStableFunc(paths, func(a, b string) int { return cmp.Compare(mention(a), mention(b)) })

	b := builder{repository: repository, addImage: addImage}
	b.Contents.Sections = map[string]string{}
	for _, path := range paths {
		if !strings.HasSuffix(path, answersSuffix) {
			b.sources = append(b.sources, strings.TrimPrefix(path, docsDir))
		}
	}
	texts := make([][]byte, len(b.sources))
	for i, name := range b.sources {
		texts[i], err = fs.ReadFile(repository, docsDir+name)
		if err != nil {
			return Manual{}, err
		}
		b.findSettingsMarks(name, texts[i])
	}
	for i, name := range b.sources {
		if err := b.addPage(name, b.withSettings(name, texts[i])); err != nil {
			return Manual{}, fmt.Errorf("%s%s: %w", docsDir, name, err)
		}
	}
	return b.Manual, nil
}

func pageFile(markdownFile string) string { return strings.TrimSuffix(markdownFile, ".md") + ".html" }

// A table may be wider than a phone, so it scrolls by itself, by keyboard too.
var scrollingTables = strings.NewReplacer(
	"<table>", `<div class="scroll" tabindex="0"><table>`, "</table>", "</table></div>", "<pre>", `<pre tabindex="0">`)

func newMarkdown() goldmark.Markdown {
	return goldmark.New(goldmark.WithExtensions(extension.Table),
		goldmark.WithParserOptions(parser.WithAutoHeadingID()))
}

func (b *builder) addPage(name string, source []byte) error {
	markdown := newMarkdown()
	document := markdown.Parser().Parse(text.NewReader(source))
	page := Page{File: pageFile(name)}
	for _, node := range descendants(document) {
		var err error
		switch node := node.(type) {
		case *ast.Heading:
			page.Title = cmp.Or(page.Title, plainText(node, source))
		case *ast.Link:
			err = b.redirect(node, name == exercisesFile)
		case *ast.Image:
			err = b.include(node)
		}
		if err != nil {
			return err
		}
	}
	var html strings.Builder
	if err := markdown.Renderer().Render(&html, source, document); err != nil {
		return err
	}
	page.Body = template.HTML(scrollingTables.Replace(html.String())) // the renderer leaves out raw HTML
	b.Pages = append(b.Pages, page)
	b.Contents.Pages = append(b.Contents.Pages, course.Page{Title: page.Title, Address: Dir + "/" + page.File})
	b.index(page, sectionsOf(document, source), source)
	return nil
}

// descendants lists the nodes first, so that the caller may move them.
func descendants(parent ast.Node) (nodes []ast.Node) {
	for child := parent.FirstChild(); child != nil; child = child.NextSibling() {
		nodes = append(append(nodes, child), descendants(child)...)
	}
	return nodes
}
