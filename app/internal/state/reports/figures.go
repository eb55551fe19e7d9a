package reports

import (
	"cmp"
	"crypto/rand"
	"slices"
	"strings"

	"eonlab/app/internal/storage/store"
	"eonlab/internal/sorting"
)

// figuresNote is set anew after each change to the figures, because a browser tells other tabs only of notes.
const figuresNote = "figures"

// figures are the places of every report's figures, and the contents of those that have been asked for.
type figures struct {
	env    *Env
	moved  func() // the places have changed
	places []store.Place
	loaded map[figureKey]*content
	// unsaved are the figures that storage has not taken, and failure is why.
	unsaved map[figureKey]bool
	failure error
	writes  int // begun so far: a list that was read before one is out of date
}

type figureKey struct{ report, id string }

func keyOf(place store.Place) figureKey { return figureKey{place.Report, place.ID} }

// content has neither field while it is being read.
type content struct {
	figure  *store.Figure
	failure error
}

func newFigures(env *Env, moved func()) figures {
	return figures{env: env, moved: moved, loaded: map[figureKey]*content{}, unsaved: map[figureKey]bool{}}
}

func (f *figures) read() { f.readThen(func() {}) }

func (f *figures) readThen(then func()) {
	writes := f.writes
	f.env.Store.ListPlaces(func(stored []store.Place, err error) {
		if writes != f.writes {
			f.readThen(then)
			return
		}
		if err == nil {
			isUnsaved := func(place store.Place) bool { return f.unsaved[keyOf(place)] }
			unsaved := slices.DeleteFunc(f.places, func(place store.Place) bool { return !isUnsaved(place) })
			f.places = slices.Concat(unsaved, slices.DeleteFunc(stored, isUnsaved))
			f.moved()
			f.env.Changed()
		}
		then()
	})
}

// of lists a report's figures in order.
func (f *figures) of(report string) []store.Place {
	places := slices.DeleteFunc(slices.Clone(f.places), func(place store.Place) bool { return place.Report != report })
	sorting.By(places, func(x, y store.Place) int { return cmp.Or(cmp.Compare(x.Order, y.Order), strings.Compare(x.ID, y.ID)) })
	return places
}

func (f *figures) has(place store.Place) bool {
	return slices.ContainsFunc(f.places, func(other store.Place) bool { return keyOf(other) == keyOf(place) })
}

// contentOf starts to read a figure when it is first asked for.
func (f *figures) contentOf(place store.Place) content {
	if f.loaded[keyOf(place)] == nil {
		f.load(place, f.env.Changed)
	}
	return *f.loaded[keyOf(place)]
}

func (f *figures) load(place store.Place, done func()) {
	c := &content{}
	f.loaded[keyOf(place)] = c
	f.env.Store.LoadFigure(place, func(figure store.Figure, err error) {
		c.failure = err
		if err == nil {
			c.figure = &figure
		}
		done()
	})
}

// whole gives the figures at these places, without those that cannot be read.
func (f *figures) whole(places []store.Place, done func([]store.PlacedFigure)) {
	for _, place := range places {
		c := f.loaded[keyOf(place)]
		if c == nil || *c == (content{}) {
			f.load(place, func() { f.whole(places, done) })
			return
		}
	}
	var placed []store.PlacedFigure
	for _, place := range places {
		figure := f.loaded[keyOf(place)].figure
		if figure != nil {
			placed = append(placed, store.PlacedFigure{Place: place, Figure: *figure})
		}
	}
	done(placed)
}

func (f *figures) drop(places []store.Place) {
	f.places = slices.DeleteFunc(f.places, func(known store.Place) bool {
		return slices.ContainsFunc(places, func(place store.Place) bool { return keyOf(place) == keyOf(known) })
	})
	f.moved()
}

// written is told how a write has ended, and then tells done.
func (f *figures) written(done func(error)) func(error) {
	f.writes++
	return func(err error) {
		if len(f.unsaved) == 0 {
			f.failure = nil
		}
		_ = f.env.Notes.Set(figuresNote, rand.Text()) // other tabs also look when they come into sight
		done(err)
		f.env.Changed()
	}
}

// put shows figures at once. If storage fails, they stay in this tab.
func (f *figures) put(placed []store.PlacedFigure, done func(error)) {
	for _, p := range placed {
		f.drop([]store.Place{p.Place})
		f.places, f.loaded[keyOf(p.Place)] = append(f.places, p.Place), &content{figure: &p.Figure}
	}
	written := f.written(done)
	f.env.Store.SaveFigures(placed, func(err error) {
		for _, p := range placed {
			delete(f.unsaved, keyOf(p.Place))
			if err != nil && f.has(p.Place) {
				f.unsaved[keyOf(p.Place)], f.failure = true, err
			}
		}
		written(err)
	})
}

func (f *figures) move(places []store.Place, done func(error)) {
	f.drop(places)
	f.places = append(f.places, places...)
	stored := slices.DeleteFunc(slices.Clone(places), func(place store.Place) bool { return f.unsaved[keyOf(place)] })
	f.env.Store.MoveFigures(stored, f.written(done))
}

func (f *figures) remove(places []store.Place, done func(error)) {
	f.drop(places)
	for _, place := range places {
		delete(f.unsaved, keyOf(place))
	}
	f.env.Store.DeleteFigures(places, f.written(done))
}

// saveAgain writes every figure that this tab holds, since storage may have been cleared.
func (f *figures) saveAgain() {
	var held []store.PlacedFigure
	for _, place := range f.places {
		c := f.loaded[keyOf(place)]
		if c != nil && c.figure != nil {
			held = append(held, store.PlacedFigure{Place: place, Figure: *c.figure})
		} else {
			delete(f.loaded, keyOf(place))
		}
	}
	f.put(held, func(error) { f.read() })
}
