package formats

import (
	"errors"
	"fmt"
	"slices"

	"eonlab/engine/network"
	"eonlab/internal/formats/draft"
	"eonlab/internal/pointing"
	"eonlab/internal/sheet"
	"eonlab/internal/text"
	"eonlab/internal/wording"
)

// Demand is traffic between two nodes, given by their IDs.
type Demand struct {
	From, To string
	// Weight is a fixed demand's Gb/s, unless it has Slots, Lightpaths or both.
	Weight            float64
	Slots, Lightpaths int
	ReachKm           float64
}

// TrafficFor says what traffic is read for.
type TrafficFor struct {
	Network *network.Network
	// Kind is Demands, of which each row is one, or Matrix, which gives each ordered pair once.
	Kind pointing.Kind
	// SharedFibres says that a lightpath serves both directions, so that a two-way service is one demand.
	SharedFibres bool
}

// Traffic is a file as it was read. It has no Demands if it was refused.
type Traffic struct {
	pointing.Reading
	Demands []Demand
	// Format names the kind of network file that the demands are in, if the file also has links.
	Format string
}

// ReadTraffic reads the demands of a table or of a network file.
func ReadTraffic(data []byte, purpose TrafficFor, options pointing.Options) Traffic {
	file, err := openTraffic(data, purpose)
	if err != nil {
		return Traffic{Reading: pointing.Reading{Refusal: purpose.Kind.Reword(err.Error())}, Format: file.format}
	}
	traffic, tries := file.read(options)
	traffic.Tables = file.excerpts()
	if traffic.Refusal == "" {
		return traffic
	}
	for _, other := range file.tables {
		if options.Table == "" && options.Columns == nil && other.Name != traffic.Used.Table {
			tries = append(tries, options.With(pointing.Options{Table: other.Name}))
		}
	}
	traffic.Choices = pointing.Choices(tries, func(try pointing.Options) (pointing.Reading, []pointing.Options) {
		tried, further := file.read(try)
		return tried.Reading, further
	})
	return traffic
}

// OwnTraffic gives the demands of a network file as weights on its own network.
func (r *Reading) OwnTraffic() ([]Demand, error) {
	file := trafficFile{TrafficFor: TrafficFor{Network: r.Network, Kind: pointing.Matrix}, src: &source{}}
	file.addLists(r.Draft)
	if len(file.tables) == 0 {
		return nil, nil
	}
	traffic, _ := file.read(pointing.Options{})
	if traffic.Refusal != "" && traffic.Refusal != errNoTraffic.Error() {
		return nil, errors.New(traffic.Refusal)
	}
	return traffic.Demands, nil
}

var errNoTraffic = errors.New("the file holds no traffic between two different nodes")

// trafficReader makes one reading of one table.
type trafficReader struct {
	*trafficFile
	given pointing.Options
	notes *draft.Draft
	out   Traffic
	tries []pointing.Options // each of which might settle a refusal

	nodes     *pointing.Nodes
	amounts   amounts
	positions map[[2]int]int // of each ordered pair among a matrix's demands
}

func (file *trafficFile) read(options pointing.Options) (Traffic, []pointing.Options) {
	r := trafficReader{trafficFile: file, given: options, notes: draft.New(), positions: map[[2]int]int{}}
	r.out.Used, r.out.Format = options, file.format
	err := r.readChosen()
	if err == nil && len(r.out.Demands) == 0 {
		err = errNoTraffic
	}
	if err != nil {
		r.out.Refusal, r.out.Demands = err.Error(), nil
		return r.out, r.tries
	}
	r.nodes.Note(&r.notes.Notes)
	r.amounts.note()
	r.noteOneWay()
	r.out.Notes, r.out.Used.FirstNode = r.notes.Sentences(), r.nodes.FirstNode
	r.summarise()
	return r.out, nil
}

func (r *trafficReader) readChosen() error {
	if err := r.given.Check(r.Kind); err != nil {
		return err
	}
	table, err := r.choose(r.given.Table)
	if err != nil {
		return err
	}
	r.out.Used.Table = table.Name
	for _, note := range slices.Concat([]string{r.src.note, r.src.cautions[table.Name]}, r.remarks[table]) {
		if note != "" {
			r.notes.Notef("%s", note)
		}
	}
	if len(r.src.sheets) > 1 && r.given.Table == "" {
		r.notes.Notef("The %ss were taken from the table %q.", r.Kind.Row(), text.Short(table.Name))
	}
	r.amounts = amounts{numbers: sheet.Numbers{Sheet: table}, notes: &r.notes.Notes, fixed: r.Kind == pointing.Demands}
	if m := findMatrix(table, len(r.Network.Nodes)); m != nil && r.given.Columns == nil {
		r.out.Square = true
		return table.Locate(r.readMatrix(m))
	}
	return table.Locate(r.readList(table))
}

// ask refuses to guess, and offers ways to read the table.
func (r *trafficReader) ask(err error, ways ...pointing.Options) error {
	for _, way := range ways {
		r.tries = append(r.tries, r.given.With(way))
	}
	return err
}

// add keeps a demand that has an amount and two different ends.
func (r *trafficReader) add(from, to string, d Demand, line int) error {
	var pair [2]int
	for side, name := range [2]string{from, to} {
		position, err := r.nodes.Find(name)
		if err != nil {
			return text.Errorf(line, "%w", err)
		}
		pair[side] = position
	}
	d.From, d.To = r.Network.Nodes[pair[0]].ID, r.Network.Nodes[pair[1]].ID
	earlier, repeated := r.positions[pair]
	switch {
	case d.Weight == 0 && d.Slots == 0 && d.Lightpaths == 0:
	case pair[0] == pair[1]:
		r.notes.Tally("Demands from a node to itself were dropped", text.Short(from))
	case repeated:
		r.out.Demands[earlier].Weight += d.Weight
		r.notes.Tally("Demands for the same pair were added up", text.Short(from)+" to "+text.Short(to))
	default:
		if r.Kind == pointing.Matrix {
			r.positions[pair] = len(r.out.Demands)
		}
		r.out.Demands = append(r.out.Demands, d)
	}
	return nil
}

func (r *trafficReader) noteOneWay() {
	for pair := range r.positions {
		if _, returned := r.positions[[2]int{pair[1], pair[0]}]; returned {
			return
		}
	}
	if r.Kind == pointing.Matrix {
		r.notes.Notef("Each demand is listed in one direction only, and was kept so.")
	}
}

func (r *trafficReader) summarise() {
	size := func(d Demand) float64 {
		if d.Weight > 0 {
			return d.Weight
		}
		return float64(max(1, d.Slots)) * float64(max(1, d.Lightpaths))
	}
	total := 0.0
	for _, d := range r.out.Demands {
		total += size(d)
	}
	first := r.out.Demands[0]
	r.out.Summary = wording.Count(len(r.out.Demands), r.Kind.Row()) + ", " + r.amounts.words(total) + " in all"
	r.out.First = fmt.Sprintf("%s from %s to %s", r.amounts.words(size(first)), text.Short(first.From),
		text.Short(first.To))
}
