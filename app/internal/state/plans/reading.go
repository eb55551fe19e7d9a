package plans

import (
	"errors"
	"fmt"
	"slices"

	"eonlab/app/internal/present/planreport"
	"eonlab/app/internal/state/notice"
	"eonlab/app/internal/storage/store"
	"eonlab/app/internal/worker/pool"
	"eonlab/app/internal/worker/protocol"
	"eonlab/engine/plan"
	"eonlab/engine/scenario"
	"eonlab/internal/pointing"
	"eonlab/internal/wording"
)

// Previewer shows how a file was read, and calls use when the user accepts that reading or another.
type Previewer func(source string, file protocol.TableFile, read protocol.Table, use func(protocol.Table),
	asNetwork func())

// reading is a file with what was made of it.
type reading struct {
	protocol.Table
	source string
	file   protocol.TableFile
}

const typedSource = "The list of demands"

func (f *Form) read(source string, content []byte, done func(reading)) (cancel func()) {
	r := reading{source: source, file: protocol.TableFile{
		Kind: pointing.Demands, Content: content, Network: f.env.Draft.Network(),
		SharedFibres: f.env.Draft.Scenario.Fibres == scenario.SharedFibres,
	}}
	return pool.Call(f.env.Files, protocol.ReadTable, r.file, nil, func(table protocol.Table, err error) {
		r.Table = table
		if err != nil {
			r.Reading.Refusal = err.Error()
		}
		done(r)
		f.env.Changed()
	})
}

func (f *Form) readText() {
	f.cancel = f.read(typedSource, []byte(f.Text), func(r reading) {
		then := f.whenRead
		f.Reading, f.Failure, f.whenRead = false, nil, nil
		if r.Elsewhere && r.Reading.Refusal == "" {
			r.Demands, r.Reading.Refusal = nil,
				"this text also has the network of its demands; upload it, or paste it outside this box"
		}
		if r.Reading.Refusal != "" {
			f.Failure = errors.New(r.Reading.Refusal)
		}
		f.Edit(func(form *store.PlanForm) {
			form.List, form.Notes, form.Nodes = r.Demands, r.Reading.Notes, digestOf(r.file.Network)
		})
		if then != nil {
			then()
		}
	})
}

// Upload takes a file's demands. Unless the file says all that there is to know, it is previewed first. A bad file
// changes nothing, and one that holds something else goes to openOther.
func (f *Form) Upload(name string, content []byte, openOther func()) {
	f.read(name, content, func(r reading) {
		if r.Elsewhere {
			openOther()
		} else {
			f.offer(r, f.factorFor(r.Demands), openOther)
		}
	})
}

// TakeOwn is Upload for a file whose network has just become the draft's.
func (f *Form) TakeOwn(name string, content []byte) {
	f.read(name, content, func(r reading) { f.offer(r, 1, nil) })
}

// factorFor keeps the factor from one file of Gb/s to the next, since a series of matrices shares its unit. On
// slots or lightpaths a factor means something else.
func (f *Form) factorFor(demands []plan.Demand) float64 {
	factor, err := f.Scale()
	lacksGbps := func(d plan.Demand) bool { return d.Gbps == 0 }
	if err != nil || !f.Listed || len(demands) == 0 || slices.ContainsFunc(slices.Concat(f.List, demands), lacksGbps) {
		return 1
	}
	return factor
}

func (f *Form) offer(r reading, factor float64, openOther func()) {
	switch {
	case r.Reading.IsPlain():
		f.take(r, factor)
	case r.Reading.IsDeadEnd():
		refusal := notice.Notice{
			Topic: demandsTopic, Tone: notice.Bad, Action: "Open it as a network", Act: openOther,
			Text: fmt.Sprintf("%s cannot be read as demands: %s. Your demands are as they were.", r.source,
				r.Reading.Refusal),
		}
		if len(r.Reading.Tables) > 0 {
			refusal.Action, refusal.Act = "Choose the columns", func() { f.preview(r, factor, openOther) }
		}
		f.env.Notices.Notify(refusal)
	default:
		f.preview(r, factor, openOther)
	}
}

func (f *Form) preview(r reading, factor float64, openOther func()) {
	f.env.Notices.Dismiss(demandsTopic)
	f.Preview(r.source, r.file, r.Table, func(accepted protocol.Table) {
		r.Table, r.file.Options = accepted, accepted.Reading.Used
		f.take(r, factor)
	}, openOther)
}

func (f *Form) take(r reading, factor float64) {
	sentence := r.source + " has " + planreport.DemandsInShort(r.Demands, 1) + "."
	if factor != 1 {
		sentence += fmt.Sprintf(" The factor of %s still applies: %s.", wording.Exact(factor),
			planreport.DemandsInShort(r.Demands, factor))
	} else if f.Factor != firstFactor {
		sentence += " The factor is 1 again."
	}
	f.replace(store.Placing{Demands: r.Demands, Factor: factor, Notes: r.Reading.Notes}, r.file.Network, sentence)
	f.taken, f.takenAs = r, f.Text
}

// Point previews the demands, for the user to say what is what. If they are a file's and have not been edited, it is
// the file that is shown, with the columns that were left out.
func (f *Form) Point() {
	factor, err := f.Scale()
	if err != nil {
		factor = 1
	}
	if f.takenAs == f.Text && f.taken.file.Network != nil && digestOf(f.taken.file.Network) == f.Nodes {
		f.preview(f.taken, factor, nil)
		return
	}
	f.read(typedSource, []byte(f.Text), func(r reading) { f.preview(r, factor, nil) })
}
