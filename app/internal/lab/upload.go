package lab

import (
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"

	"eonlab/app/internal/editor"
	"eonlab/app/internal/pool"
	"eonlab/app/internal/protocol"
	"eonlab/engine/network"
	"eonlab/engine/scenario"
	"eonlab/topologies/netfile"
)

// Pasted stands for a file's name when the content was pasted.
const Pasted = "The pasted text"

// Upload opens a scenario file, or makes a network file the Preview. A bad file changes nothing.
func (l *Lab) Upload(name string, content []byte) {
	l.ReadFile(name, content, func(file protocol.File) { l.Offer(name, file) })
}

// Offer is Upload for a file that has been read.
func (l *Lab) Offer(name string, file protocol.File) {
	l.ClosePreview()
	title := strings.TrimSuffix(name, path.Ext(name))
	if name == Pasted {
		name, title = "the pasted text", "Pasted network"
	}
	if file.Scenario != nil {
		l.Open(file.Scenario, strings.TrimSpace("Opened the scenario in "+name+". "+file.Note))
		return
	}
	if file.Import.Network.Name == "" {
		file.Import.Network.Name = title
	}
	p := &Preview{Source: name, read: *file.Import}
	p.Drawing = l.Draw(&scenario.Scenario{Network: scenario.Network{Custom: p.read.Network}}, nil)
	p.SetLengths(false, "")
	l.Preview = p
}

// Preview is a network that has been read, and waits for the user's word.
type Preview struct {
	Source string
	// Import is the network with the lengths that the user has given, if it had none.
	netfile.Import
	Summary editor.Summary
	Drawing *Drawing
	// UseDemands makes the file's demands the traffic matrix.
	UseDemands bool

	// ByScale says that LengthText is km to the unit of the drawing, and not one length for all links.
	ByScale       bool
	LengthText    string
	LengthProblem error

	read netfile.Import
}

// AsksForLengths reports whether the file gave no way to know any length.
func (p *Preview) AsksForLengths() bool { return p.read.NoLengths }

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
		km, err := ParseKm(text)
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
func (l *Lab) UsePreview() bool {
	p := l.Preview
	if p == nil {
		return false
	}
	if p.NoLengths {
		if p.LengthProblem == nil {
			p.LengthProblem = errors.New("needs a number")
		}
		return false
	}
	l.ClosePreview()
	l.Draft.useNetwork(fmt.Sprintf("Now using the network from %s.", p.Source), func(s *scenario.Scenario) {
		s.Network = scenario.Network{Custom: p.Network}
		if p.UseDemands {
			s.Traffic.Matrix = protocol.Matrix(p.Demands)
		}
	})
	if d := l.Draft.Drawing; p.Drawing.Ready && !d.Ready { // a large layout is not worked out twice
		d.cancel()
		d.Layout, d.Ready = p.Drawing.Layout, true
	}
	return true
}

// ClosePreview drops the previewed network, if there is one.
func (l *Lab) ClosePreview() {
	if l.Preview != nil {
		l.Preview.Drawing.cancel()
		l.Preview = nil
	}
}

// LinkIn finds the fragment of a link, if that is what the text is. Mail may have broken it into lines.
func LinkIn(text string) (fragment string, found bool) {
	text = strings.TrimLeft(strings.TrimSpace(text), "<")
	firstLine, _, _ := strings.Cut(text, "\n")
	address, _, marked := strings.Cut(firstLine, "#")
	if !marked || address != "" && !strings.Contains(address, "://") || strings.ContainsAny(strings.TrimSpace(firstLine), " \t") {
		return "", false
	}
	fragment = strings.Join(strings.Fields(text[len(address):]), "")
	// A table may begin with a comment such as "#v1.2".
	const shortestFirstLine = 20
	if ParseRoute(fragment).Link == "" || len(firstLine) < min(len(text), shortestFirstLine) {
		return "", false
	}
	return fragment, true
}

// WriteNetwork writes the draft's network in a worker. A failure gets a notice, and done is not called.
func (l *Lab) WriteNetwork(format protocol.NetworkFormat, done func(content []byte)) {
	pool.Call(l.files, protocol.WriteNetwork, protocol.NetworkFile{Network: l.Draft.Network(), Format: format}, nil, func(content []byte, err error) {
		if err != nil {
			l.Notify(Notice{Topic: "download", Tone: Bad, Text: fmt.Sprintf("The network could not be saved: %v.", err)})
			return
		}
		done(content)
	})
}
