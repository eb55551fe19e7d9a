package plans

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"errors"
	"fmt"
	"hash/crc32"
	"slices"
	"strings"
	"time"

	"eonlab/app/internal/platform/clock"
	"eonlab/app/internal/state/notice"
	"eonlab/app/internal/storage/store"
	"eonlab/engine/network"
	"eonlab/engine/plan"
	"eonlab/engine/scenario"
	"eonlab/internal/wording"
)

const (
	formKey      = "plan"
	demandsTopic = "demands"
	typingPause  = 400 * time.Millisecond

	firstFactor, firstPairGbps = "1", "100"
)

// Form is the demands that the user is entering, for the draft's network. Its fields are for reading.
type Form struct {
	store.PlanForm
	// Reading is set while Text waits to be read. Failure is why it could not be.
	Reading bool
	Failure error
	// SaveFailure is why the form would not survive a reload, or nil.
	SaveFailure error
	// Earlier lists typed demands that others have replaced, the latest first. EarlierFailure is its SaveFailure.
	Earlier        []store.TypedDemands
	EarlierFailure error
	// Preview is given by the tab.
	Preview Previewer

	env            *Env
	typing, saving clock.Timer
	cancel         func()
	whenRead       func()
	network        *network.Network // the last that was seen
	taken          reading          // the last file, which became the text takenAs
	takenAs        string
}

func newForm(env *Env) *Form {
	f := &Form{env: env, cancel: func() {}}
	f.PlanForm = store.ReadNote[store.PlanForm](env.Notes.Get(formKey))
	f.Factor, f.PairGbps = cmp.Or(f.Factor, firstFactor), cmp.Or(f.PairGbps, firstPairGbps)
	f.Earlier = store.ReadNote[[]store.TypedDemands](env.Notes.Latest(earlierKey))
	return f
}

// Edit changes the kind of the demands, or their factor.
func (f *Form) Edit(change func(*store.PlanForm)) {
	change(&f.PlanForm)
	f.saving.Once(f.env.Clock, typingPause, f.save)
	f.env.Changed()
}

func (f *Form) save() {
	f.saving.Stop()
	f.SaveFailure = store.WriteNote(f.env.Notes, formKey, f.PlanForm)
}

// Type replaces the text, which is read once the typing pauses.
func (f *Form) Type(text string) {
	f.Opened = f.Opened && text == f.Text
	f.stopReading()
	f.Edit(func(form *store.PlanForm) { form.Text, form.List, form.Notes = text, nil, nil })
	f.Reading = strings.TrimSpace(text) != ""
	if f.Reading {
		f.typing.Start(f.env.Clock, typingPause, f.readText)
	}
}

func (f *Form) stopReading() {
	f.typing.Stop()
	f.cancel()
	f.Reading, f.Failure, f.whenRead = false, nil, nil
}

// FollowNetwork reads the text again if the draft has come to have other nodes, since a name may now mean another.
func (f *Form) FollowNetwork() {
	if net := f.env.Draft.Network(); net != f.network && f.Listed {
		f.network = net
		if len(f.List) == 0 || f.Nodes != digestOf(net) {
			f.Type(f.Text)
		}
	}
}

func digestOf(net *network.Network) uint32 {
	var names []byte
	for _, node := range net.Nodes {
		names = fmt.Appendf(names, "%q%q", node.ID, node.Name)
	}
	return crc32.ChecksumIEEE(names)
}

// afterReading calls do once the text has been read, unless it is edited first.
func (f *Form) afterReading(do func()) {
	f.FollowNetwork()
	if !f.Reading || !f.Listed {
		do()
		return
	}
	f.whenRead = do
	if f.typing.Stop() {
		f.readText()
	}
}

// replace takes on a problem's demands. If the user had listed others, a notice offers those back.
func (f *Form) replace(p store.Placing, net *network.Network, sentence string) {
	before := f.PlanForm
	f.stopReading()
	f.Edit(func(form *store.PlanForm) {
		form.Listed = !p.AllPairs
		if p.AllPairs {
			form.PairGbps = asTyped(p.Factor, gbps)
		} else {
			form.Text, form.List, form.Notes, form.Nodes, form.Factor = textOf(p.Demands), p.Demands, p.Notes,
				digestOf(net), asTyped(p.Factor, wording.Quantity{})
		}
	})
	if f.Text != before.Text {
		f.setAside(before)
		f.Opened = true
	}
	f.network = nil // typing may have been cut short, or the draft may have moved on
	message := notice.Notice{Topic: demandsTopic, Text: sentence, Passing: true}
	if strings.TrimSpace(before.Text) != "" && before.Text != f.Text && !slices.Equal(before.List, f.List) {
		message.Action, message.Passing, message.Act = "Go back to my demands", false, func() {
			f.stopReading()
			f.setAside(f.PlanForm)
			before.PlanID, before.Pending, f.network = f.PlanID, nil, nil
			f.Edit(func(form *store.PlanForm) { *form = before })
		}
	}
	f.env.Notices.Notify(message)
}

var gbps = wording.In("Gb/s")

// asTyped writes 1.125 as 1.1250 where it could be taken for 1,125.
func asTyped(value float64, quantity wording.Quantity) string {
	text := wording.Plain(value)
	if _, err := quantity.Number(text); err != nil {
		text += "0"
	}
	return text
}

func textOf(demands []plan.Demand) string {
	var text bytes.Buffer
	rows := [][]string{{"from", "to"}}
	for _, d := range demands {
		rows = append(rows, []string{d.From, d.To})
	}
	// A column is written if any demand has a value in it.
	column := func(heading, leftOut string, value func(plan.Demand) float64) {
		if !slices.ContainsFunc(demands, func(d plan.Demand) bool { return value(d) > 0 }) {
			return
		}
		rows[0] = append(rows[0], heading)
		for i, d := range demands {
			cell := leftOut
			if value(d) > 0 {
				cell = wording.Plain(value(d))
			}
			rows[i+1] = append(rows[i+1], cell)
		}
	}
	column("gbps", "0", func(d plan.Demand) float64 { return d.Gbps })
	column("slots", "1", func(d plan.Demand) float64 { return float64(d.Slots) })
	column("lightpaths", "1", func(d plan.Demand) float64 { return float64(d.Lightpaths) })
	column("reach_km", "", func(d plan.Demand) float64 { return d.ReachKm })
	_ = csv.NewWriter(&text).WriteAll(rows) // to memory
	return text.String()
}

// Scale is the factor on the list, or each pair's Gb/s.
func (f *Form) Scale() (float64, error) {
	text, quantity := f.PairGbps, gbps
	if f.Listed {
		text, quantity = f.Factor, wording.Quantity{}
	}
	value, err := quantity.Number(text)
	if err == nil && !(value > 0) {
		err = errors.New("it must be above 0")
	}
	return value, err
}

// Problem gives the form's demands on a scenario, or says what keeps it from doing so.
func (f *Form) Problem(s *scenario.Scenario) (p store.Placing, err error) {
	p.Factor, err = f.Scale()
	if err != nil {
		return p, err
	}
	p.AllPairs = !f.Listed
	switch {
	case p.AllPairs:
		p.Demands, err = plan.AllPairs(s, 1)
	case f.Failure != nil:
		err = f.Failure
	case len(f.List) == 0:
		err = errors.New("there are no demands yet; type, paste or upload some")
	default:
		p.Demands, p.Notes = f.List, f.Notes
	}
	return p, err
}

// holds reports whether the form has a problem's demands.
func (f *Form) holds(p store.Placing) bool {
	factor, err := f.Scale()
	return err == nil && factor == p.Factor && f.Listed != p.AllPairs && (p.AllPairs || slices.Equal(f.List, p.Demands))
}
