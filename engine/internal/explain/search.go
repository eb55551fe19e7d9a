package explain

import (
	"cmp"
	"fmt"
	"slices"

	"eonlab/engine/internal/lightpath"
	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/printed"
	"eonlab/engine/internal/provision"
	"eonlab/engine/internal/spectrum"
	"eonlab/internal/wording"
)

// Explanation is sim.Explanation, which describes it.
type Explanation struct {
	Steps      []SearchStep
	Capped     bool
	Estimates  bool
	Assignment []Attempt
	Note       string
}

// SearchStep is sim.SearchStep, which describes it.
type SearchStep struct {
	Queue      []PartialPath
	Queued     int
	Taken      PartialPath
	Extensions []PartialPath
}

// PartialPath is sim.PartialPath, which describes it.
type PartialPath struct {
	Path                []int
	Fibres              []int
	Cost, Estimate      float64
	Km, StretchKm       float64
	Format              string
	WidthSlots          int
	ReachKm             float64
	GsnrDb, ThresholdDb float64
	Stretches           []Stretch
	Free                []SlotRun
	Fate                printed.Fate
	Sentence            string
}

// Stretch is sim.Stretch, which describes it.
type Stretch struct {
	Fibres     []int
	WidthSlots int
}

// Search searches again, for at most maxSteps steps, for the first new lightpath of a decision, or for the one that
// it could not have.
func (e *Explainer) Search(d *provision.Decision, maxSteps int) Explanation {
	search := d.Refusal
	if d.Accepted() {
		at := slices.IndexFunc(d.Parts, func(part provision.Part) bool { return part.New != nil })
		if at < 0 {
			return Explanation{Note: "It rides what is already lit, so no path was looked for."}
		}
		search = d.Parts[at].New
	} else {
		e.net.HoldParts(d)
		defer e.net.ReleaseParts(d)
	}
	if search.NoTransponder {
		return Explanation{Note: "An end has no transponder for it, so no path was looked for."}
	}
	e.net.HideDown()
	e.net.HideLinksOf(search.Avoided)
	transcript := e.Provisioner.Print(search.Request, maxSteps)
	e.state.Show(0)
	shown := Explanation{
		Capped:    transcript.Capped,
		Estimates: transcript.Estimates,
		Note:      e.searchNote(search, d.Accepted(), &transcript),
	}
	for i := range transcript.Steps {
		shown.Steps = append(shown.Steps, e.step(search, &transcript.Steps[i]))
	}
	if d.Accepted() {
		shown.Assignment = e.attempts(search, transcript.Answer)
	}
	return shown
}

func (e *Explainer) step(search *provision.Search, step *printed.Step) SearchStep {
	shown := SearchStep{Queued: step.Queued, Taken: e.judged(search, &step.Taken)}
	for i := range step.Queue {
		shown.Queue = append(shown.Queue, e.partial(search, &step.Queue[i]))
	}
	for i := range step.Extensions {
		shown.Extensions = append(shown.Extensions, e.judged(search, &step.Extensions[i]))
	}
	return shown
}

func (e *Explainer) searchNote(search *provision.Search, found bool, transcript *printed.Transcript) string {
	method := e.Provisioner.Algorithm().Method
	agrees := found == (transcript.Answer != nil)
	if agrees && found {
		agrees = slices.Equal(transcript.Answer.Fibres, lightpath.Path(nil, search.Working))
	}
	switch {
	case method.UsesScript:
		return "A script searches in its own way, so there are no steps to show. What it prints stands beside the request."
	case found && len(search.Moves) > 0:
		return fmt.Sprintf("The request had no room, so %s placed elsewhere. "+
			"These steps search the network as that left it.", wereText(len(search.Moves), "connection"))
	case found && len(search.Avoided) > 0:
		return fmt.Sprintf("The router's first choice left no backup, so it chose again without %s. "+
			"These are the steps of that search.", wording.Joined(Ints(search.Avoided), ", ", e.fibreText))
	case e.net.Options.Protection.HasBackup():
		return "These are the steps for the working path. A backup is looked for afterwards, without its " +
			e.risksText() + "."
	case transcript.Capped || len(transcript.Steps) == 0 || agrees:
		return ""
	case method.ChoosesBlock():
		return fmt.Sprintf("%s looks for one block along the whole path, with no regard for its neighbours. "+
			"That did not do, so a further search decided.", method.Short)
	}
	return fmt.Sprintf("%s %s, so it stopped sooner than these steps do.", method.Short, e.Misses)
}

// risksText names what of a working path its backup avoids.
func (e *Explainer) risksText() string {
	if e.net.Options.AvoidNodes {
		return "links and nodes"
	}
	return "links"
}

// stretches splits a path at the sites that would convert it. It is nil if regenerators do not convert.
func (e *Explainer) stretches(rate int32, nodes, fibres []int, isOpen func(node int32) bool) []Stretch {
	if !e.net.Options.Convert {
		return nil
	}
	var stretches []Stretch
	formats := e.net.Rates[rate].Formats
	begin := 0
	impairment := int64(0)
	for i, fibre := range fibres {
		impairment += e.tables.FibreImpairment[fibre]
		if i < len(fibres)-1 && !isOpen(int32(nodes[i+1])) {
			continue
		}
		format := cmp.Or(paths.NarrowestReaching(formats, impairment), &formats[len(formats)-1])
		stretches = append(stretches, Stretch{Fibres: fibres[begin : i+1], WidthSlots: format.Width})
		begin = i + 1
		impairment = 0
	}
	return stretches
}

func (e *Explainer) costShown(units int64) float64 {
	if units >= spectrum.Unusable {
		return -1
	}
	return float64(units) * e.Provisioner.Algorithm().Setup.Costs.Unit
}

func (e *Explainer) partial(search *provision.Search, path *printed.Partial) PartialPath {
	format := path.Format // at the source, the widest that this round of the search allows
	if len(path.Fibres) > 0 {
		format = path.StretchFormat()
	}
	shown := PartialPath{
		Path:       path.Nodes,
		Fibres:     Ints(path.Fibres),
		Cost:       e.costShown(path.Cost),
		Estimate:   e.costShown(path.Estimate),
		Km:         km(path.Metres),
		Format:     format.Name,
		WidthSlots: format.Width,
	}
	shown.Stretches = e.stretches(search.Request.Rate, shown.Path, shown.Fibres, e.net.Sites.IsOpen)
	if format.Signal != nil {
		shown.ThresholdDb = e.thresholdDb(format)
		if path.Stretch > 0 {
			shown.GsnrDb = bestGsnrDb(path.Stretch, format)
		}
		return shown
	}
	shown.StretchKm = km(path.Stretch)
	if format.Reach.Limit != paths.Unlimited {
		shown.ReachKm = km(format.Reach.Limit)
	}
	return shown
}

func (e *Explainer) judged(search *provision.Search, path *printed.Partial) PartialPath {
	shown := e.partial(search, path)
	shown.Free = RunsOf(path.Free)
	shown.Fate = path.Fate
	shown.Sentence = path.Note
	if path.Note == "" {
		shown.Sentence = e.fateText(search, path)
	}
	return shown
}

func (e *Explainer) fateText(search *provision.Search, path *printed.Partial) string {
	last := e.nodeText(path.Nodes[len(path.Nodes)-1])
	switch path.Fate {
	case printed.Extended:
		return fmt.Sprintf("It is first in the queue, so each link from %s is tried.", last)
	case printed.Arrived:
		return fmt.Sprintf(
			"It is feasible and ends at %s, and no path still waiting comes before it: this is the route.",
			last,
		)
	case printed.Kept:
		return fmt.Sprintf("Kept: it is within reach, with up to %s free.",
			wording.Count(path.Free.LongestRun(), "adjacent slot"))
	case printed.Best:
		return fmt.Sprintf("It ends at %s, and is the best complete path so far.", last)
	case printed.Loop:
		return fmt.Sprintf("Refused: it has already been through %s.", last)
	case printed.TooFar:
		return e.tooFarText(path)
	case printed.NoSpectrum:
		return cmp.Or(e.barredText(search, path), e.noSpectrumText(path))
	case printed.Noisy:
		if e.net.Crosstalk != nil {
			return "Refused: in each of its free blocks, it would have too much crosstalk or would give a neighbour too much."
		}
		return "Refused: in each of its free blocks, it would be too noisy itself or would make a neighbour so."
	case printed.Beaten:
		return fmt.Sprintf("Dropped: %s already has a better path, and a node keeps only one.", last)
	case printed.Costlier:
		return "Dropped: a better complete path is already known."
	}
	return ""
}

func (e *Explainer) noSpectrumText(path *printed.Partial) string {
	along := "it"
	if path.Format.OnStretches != nil {
		along = "a stretch"
	}
	return fmt.Sprintf("Refused: it needs %s free all along %s, and has %s%s.",
		wording.Count(path.StretchFormat().Width, "adjacent slot"), along, atMost(path.Free.LongestRun()),
		e.withinText(path.Format))
}

// barredText is the refusal of a path over a link that the search saw as full, but is not. It is empty for any other.
func (e *Explainer) barredText(search *provision.Search, path *printed.Partial) string {
	for _, fibre := range Ints(path.Fibres) {
		link := e.tables.Link(fibre)
		if e.net.IsDown(int32(link)) {
			return fmt.Sprintf("Refused: %s is cut.", e.fibreText(fibre))
		}
		if slices.ContainsFunc(
			search.Avoided,
			func(avoided int32) bool { return e.tables.Link(int(avoided)) == link },
		) {
			return fmt.Sprintf("Refused: this search avoids %s, so that a backup is left.", e.fibreText(fibre))
		}
	}
	return ""
}

func (e *Explainer) tooFarText(path *printed.Partial) string {
	regenerator := "regenerator"
	if e.net.Options.Units > 0 {
		regenerator = "free regenerator"
	}
	if path.Format.Signal != nil {
		return fmt.Sprintf("Refused: with no %s, its signal is down to %s.",
			regenerator, e.shortfall(path.Stretch, path.Format))
	}
	return fmt.Sprintf("Refused: %s with no %s is beyond the reach of %s%s.",
		kmText(path.Stretch), regenerator, kmText(path.Format.Reach.Limit), e.withinText(path.Format))
}
