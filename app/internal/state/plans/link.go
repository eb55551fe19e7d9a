package plans

import (
	"bytes"
	"compress/zlib"
	"encoding/base64"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"eonlab/app/internal/present/planreport"
	"eonlab/app/internal/storage/store"
	"eonlab/engine/network"
	"eonlab/engine/plan"
	"eonlab/internal/wording"
)

// A link is #plan/[least-cost/][order.FORMULA/][compared/]DEMANDS/FACTOR[/ALGORITHM/ORDER[/STEPS]]/SCENARIO.
// FORMULA is in base64url, and an ORDER of "own" stands for it.
// DEMANDS is "all-pairs", or "d1." and the zlib,
// in base64url, of a line "FROM TO GBPS" for each, with nodes by position. After "d2." the lines are
// "FROM TO SLOTS LIGHTPATHS REACH". The format is a promise.
const (
	allPairsArg       = "all-pairs"
	leastCostArg      = "least-cost"
	formulaMark       = "order."
	comparedArg       = "compared"
	ownOrderArg       = "own"
	listMark          = "d1."
	slotsMark         = "d2."
	maxListCharacters = 100_000
	maxListBytes      = 1 << 20
)

// ErrTooLargeForLink is the refusal of demands that have to travel as a file.
var ErrTooLargeForLink = errors.New("these demands are too many for a link (the limit is 100,000 characters)")

var errDamaged = errors.New("it is cut short or damaged; ask for it again, or for the plan as a file")

// LinkArgs are the arguments of a link that only opens a problem's demands.
func LinkArgs(p store.Placing, net *network.Network) ([]string, error) {
	demands, err := demandArgs(p, net)
	return append(optionArgs(p.Options), demands...), err
}

func optionArgs(options plan.Options) (args []string) {
	if options.Minimise == plan.LeastCost {
		args = append(args, leastCostArg)
	}
	if options.Formula != "" {
		args = append(args, formulaMark+base64.RawURLEncoding.EncodeToString([]byte(options.Formula)))
	}
	return args
}

// cutOptions reads the arguments that come before a link's demands.
func cutOptions(args []string) (options plan.Options, compared bool, rest []string, err error) {
	for ; len(args) > 0; args = args[1:] {
		encoded, isFormula := strings.CutPrefix(args[0], formulaMark)
		switch {
		case isFormula:
			formula, err := base64.RawURLEncoding.DecodeString(encoded)
			options.Formula = plan.Order(bytes.TrimSpace(formula))
			if err != nil || options.Check() != nil {
				return options, false, nil, errDamaged
			}
		case args[0] == leastCostArg:
			options.Minimise = plan.LeastCost
		case args[0] == comparedArg:
			compared = true
		default:
			return options, compared, args, nil
		}
	}
	return options, compared, nil, errDamaged
}

func demandArgs(p store.Placing, net *network.Network) ([]string, error) {
	if p.AllPairs {
		return []string{allPairsArg, wording.Plain(p.Factor)}, nil
	}
	var packed bytes.Buffer
	writer, positions := zlib.NewWriter(&packed), net.Positions()
	mark := listMark
	if planreport.UnitOf(p.Demands) != planreport.InGbps {
		mark = slotsMark
	}
	for _, d := range p.Demands {
		if mark == listMark {
			_, _ = fmt.Fprintln(writer, positions[d.From], positions[d.To], d.Gbps) // to memory
		} else {
			_, _ = fmt.Fprintln(writer, positions[d.From], positions[d.To], d.Slots, d.Lightpaths, d.ReachKm)
		}
	}
	_ = writer.Close()
	list := mark + base64.RawURLEncoding.EncodeToString(packed.Bytes())
	if len(list) > maxListCharacters {
		return nil, ErrTooLargeForLink
	}
	return []string{list, wording.Plain(p.Factor)}, nil
}

// LinkArgs are those of a link that makes the plan on show again. It needs a Report.
func (p *Plan) LinkArgs() ([]string, error) {
	args := optionArgs(p.Options)
	if p.Comparison().Done() > 0 {
		args = append(args, comparedArg)
	}
	demands, err := demandArgs(p.Placing, p.Report.Network)
	order := string(p.Report.Order)
	if !slices.Contains(plan.Orders(), p.Report.Order) {
		order = ownOrderArg
	}
	args = append(append(args, demands...), strconv.Itoa(p.Report.Algorithm+1), order)
	if p.ShowsImproved() {
		args = append(args, strconv.Itoa(p.Report.Steps))
	}
	return args, err
}

// IsLink tells a link's arguments from the ID of a stored plan.
func IsLink(args []string) bool {
	return len(args) > 1 || len(args) == 1 && strings.Contains(args[0], ".")
}

// OpenLink takes a link's demands, and makes its plan if it names one. Opened says whether the link's scenario has
// become the draft: without that, its demands would be planned on another network.
func (m *Manager) OpenLink(args []string, opened bool) {
	err := errDamaged
	if opened {
		err = m.followLink(args)
	}
	if err != nil {
		m.refuse(fmt.Sprintf("The plan in this link cannot be opened: %v. Your demands are as they were.", err))
	}
}

func (m *Manager) followLink(args []string) (err error) {
	options, compared, args, err := cutOptions(args)
	if err != nil || !slices.Contains([]int{2, 4, 5}, len(args)) {
		return errDamaged
	}
	net, p := m.env.Draft.Network(), store.Placing{AllPairs: args[0] == allPairsArg}
	p.Factor, err = strconv.ParseFloat(args[1], 64)
	if err != nil || !isPositive(p.Factor) {
		return errDamaged
	}
	if !p.AllPairs {
		p.Demands, err = unpackDemands(args[0], net)
		if err != nil {
			return err
		}
	}
	goal, err := goalOf(args[2:], options, len(m.env.Draft.Scenario.Algorithms))
	if err != nil {
		return err
	}
	m.Form.replace(p, net, "Opened the demands in the link.")
	m.takeOptions(options)
	if goal != nil {
		goal.Compare = compared
		m.start(*goal)
	}
	return nil
}

// goalOf reads a link's ALGORITHM, ORDER and STEPS. It returns nil if there are none.
func goalOf(args []string, options plan.Options, algorithms int) (goal *store.PlanGoal, err error) {
	if len(args) == 0 {
		return goal, nil
	}
	number, _ := strconv.Atoi(args[0])
	goal = &store.PlanGoal{Algorithm: number - 1, Order: plan.Order(args[1]), Steps: noSearch}
	if args[1] == ownOrderArg {
		goal.Order = options.Formula
	}
	if number < 1 || number > algorithms || !slices.Contains(options.Orders(), goal.Order) {
		return nil, errDamaged
	}
	if len(args) > 2 {
		goal.Steps, err = strconv.Atoi(args[2])
		if err != nil || goal.Steps < 0 || goal.Steps > maxSteps {
			return nil, errDamaged
		}
	}
	return goal, nil
}

func isPositive(value float64) bool { return value > 0 && value <= 1e15 }

func unpackDemands(arg string, net *network.Network) (demands []plan.Demand, err error) {
	payload, known := strings.CutPrefix(arg, listMark)
	columns := 3
	if !known {
		payload, known = strings.CutPrefix(arg, slotsMark)
		columns = 5
	}
	if !known {
		return nil, errors.New("it is damaged, or from a newer EON Lab")
	}
	reader, err := zlib.NewReader(base64.NewDecoder(base64.RawURLEncoding, strings.NewReader(payload)))
	if err != nil {
		return nil, errDamaged
	}
	text, err := io.ReadAll(io.LimitReader(reader, maxListBytes+1))
	fields := strings.Fields(string(text))
	if err != nil || len(text) > maxListBytes || len(fields) == 0 || len(fields)%columns != 0 ||
		len(fields) > columns*plan.MaxLightpaths {
		return nil, errDamaged
	}
	for row := range slices.Chunk(fields, columns) {
		from, fromErr := strconv.Atoi(row[0])
		to, toErr := strconv.Atoi(row[1])
		d, sized := sizedDemand(row[2:])
		if fromErr != nil || toErr != nil || min(from, to) < 0 || max(from, to) >= len(net.Nodes) || !sized {
			return nil, errDamaged
		}
		d.From, d.To = net.Nodes[from].ID, net.Nodes[to].ID
		demands = append(demands, d)
	}
	return demands, nil
}

// sizedDemand reads what follows the nodes in a line of a link.
func sizedDemand(fields []string) (d plan.Demand, ok bool) {
	if len(fields) == 1 {
		d.Gbps, _ = strconv.ParseFloat(fields[0], 64)
		return d, isPositive(d.Gbps)
	}
	slots, slotsErr := strconv.ParseUint(fields[0], 10, 31)
	lightpaths, lightpathsErr := strconv.ParseUint(fields[1], 10, 31)
	reachKm, reachErr := strconv.ParseFloat(fields[2], 64)
	ok = errors.Join(slotsErr, lightpathsErr, reachErr) == nil && slots+lightpaths > 0 &&
		(reachKm == 0 || isPositive(reachKm))
	return plan.Demand{Slots: int(slots), Lightpaths: int(lightpaths), ReachKm: reachKm}, ok
}
