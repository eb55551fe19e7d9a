package upload

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"eonlab/app/internal/content/ready"
	"eonlab/app/internal/state/drawing"
	"eonlab/app/internal/state/editor"
	"eonlab/app/internal/worker/protocol"
	"eonlab/engine/network"
	"eonlab/engine/scenario"
	"eonlab/internal/formats"
	"eonlab/internal/wording"
	"eonlab/topologies/netfile"
)

// Preview is a network that has been read, and waits for the user's word.
type Preview struct {
	Source string
	// Import is the network with the lengths that the user has given, if it had none.
	netfile.Import
	Summary editor.Summary
	Drawing *drawing.Drawing
	// UseDemands makes the file's demands the traffic matrix.
	UseDemands bool
	// PlanDemands makes them the demands of Plan.
	PlanDemands bool

	// ByScale says that LengthText is km to the unit of the drawing, and not one length for all links.
	ByScale       bool
	LengthText    string
	LengthProblem error

	// Refusal says why the file gives no network as it is read now. The network is then empty.
	Refusal  string
	Pointing Pointing

	read    netfile.Import
	title   string // for a network with no name
	content []byte
	opener  *Opener
}

func (p *Preview) show(reading protocol.Reading) {
	p.read, p.Refusal = netfile.Import{Network: &network.Network{}}, reading.Refusal
	if reading.Import != nil {
		p.read = *reading.Import
	}
	p.read.Network.Name = cmp.Or(p.read.Network.Name, p.title)
	p.Drawing = p.opener.drawings.Draw(&scenario.Scenario{Network: scenario.Network{Custom: p.read.Network}}, p.Drawing)
	if p.ByScale && !p.CanScale() {
		p.ByScale, p.LengthText = false, ""
	}
	p.SetLengths(p.ByScale, p.LengthText)
	p.Pointing.follow(reading)
}

// IsBenchmark reports whether the file is an instance of routing and wavelength assignment, which has rules of its own.
func (p *Preview) IsBenchmark() bool { return p.Format == formats.Benchmark }

// AsksForLengths reports whether the file gave no way to know any length.
func (p *Preview) AsksForLengths() bool { return p.read.NoLengths }

// OtherNotes leaves out the doubt, which is shown beside its answers.
func (p *Preview) OtherNotes() []string {
	return slices.DeleteFunc(slices.Clone(p.Notes), func(note string) bool { return note == p.Doubt })
}

// CanScale reports whether the file has a drawing to measure lengths on.
func (p *Preview) CanScale() bool {
	nodes := p.read.Network.Nodes
	return !slices.ContainsFunc(p.read.Network.Links, func(l network.Link) bool {
		return nodes[l.From].Place.Kind != network.Planar || nodes[l.To].Place.Kind != network.Planar
	})
}

// SetLengths gives lengths to a network that was read without any.
func (p *Preview) SetLengths(byScale bool, text string) {
	p.Import, p.ByScale, p.LengthText, p.LengthProblem = p.read, byScale, text, nil
	p.Network, p.Notes = p.Network.Clone(), slices.Clone(p.Notes)
	if p.AsksForLengths() && strings.TrimSpace(text) != "" {
		km, err := wording.ParseKm(text)
		switch {
		case err != nil:
			p.LengthProblem = err
		case byScale:
			p.LengthProblem = p.ScaleDrawing(km)
		default:
			p.LengthProblem = p.SetAllLengths(km)
		}
	}
	p.Summary = editor.Summarise(p.Network)
}

// UsePreview makes the previewed network the draft's, if it has its lengths.
func (o *Opener) UsePreview() bool {
	p := o.Preview
	if p == nil || p.Refusal != "" || p.Pointing.Busy() {
		return false
	}
	if p.NoLengths {
		if p.LengthProblem == nil {
			p.LengthProblem = errors.New("needs a number")
		}
		return false
	}
	o.ClosePreview()
	put := func(s *scenario.Scenario) {
		s.Network, s.Traffic.Matrix = scenario.Network{Custom: p.Network}, nil
		if p.UseDemands && len(p.Demands) > 0 {
			s.Traffic.Matrix = protocol.Matrix(p.Demands)
		}
	}
	sentence := fmt.Sprintf("Now using the network from %s.", p.Source)
	if p.PlanDemands && p.IsBenchmark() {
		s := o.draft.Scenario.Clone()
		put(s)
		ready.ForBenchmark(s)
		s.Title = p.Network.Name
		o.draft.Open(s, sentence+" "+ready.BenchmarkSettings)
	} else {
		o.draft.ReplaceNetwork(sentence, put)
	}
	if p.PlanDemands && len(p.Demands) > 0 {
		o.PlanDemands(p.Source, p.content)
	}
	if d := o.draft.Drawing; p.Drawing.Ready && !d.Ready { // a large layout is not worked out twice
		d.Cancel()
		d.Layout, d.Ready = p.Drawing.Layout, true
	}
	return true
}

// ClosePreview drops the previewed network, if there is one.
func (o *Opener) ClosePreview() {
	if o.Preview != nil {
		o.Preview.Drawing.Cancel()
		o.Preview.Pointing.stop()
		o.Preview = nil
	}
}
