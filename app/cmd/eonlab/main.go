// Command eonlab runs the simulator from a shell. Data goes to standard output, and progress
// and notes to standard error.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"strings"

	"eonlab/internal/pointing"
	"eonlab/topologies/netfile"
)

// console is where a command writes.
type console struct {
	out, notes    io.Writer
	live          bool            // notes go to a terminal, which can redraw a line
	network       netfile.Options // the user's word on how to read a network file
	lengthKm      float64         // of every link of that file, or 0
	planning      bool
	matrix, trace tableFlags
}

func (c console) note(format string, arguments ...any) {
	_, _ = fmt.Fprintln(&terminal{screen: c.notes}, fmt.Sprintf(format, arguments...))
}

type action func(ctx context.Context, c console, operands []string) error

type command struct {
	name     string
	operands string
	about    string
	// define declares the command's flags and returns what to do once they are parsed.
	define func(flags *flag.FlagSet) action
}

func withoutFlags(do action) func(*flag.FlagSet) action {
	return func(*flag.FlagSet) action { return do }
}

var commands = []command{
	{"run", "SCENARIO", "simulate, and print a row of figures per algorithm and load", defineRun},
	{"replay", "SCENARIO TRACE", "print each algorithm's decision on each request of a trace", defineReplay},
	{"plan", "SCENARIO DEMANDS", "plan fixed demands in the fewest slots or at the least cost", definePlan},
	{"trace", "SCENARIO", "print the requests of one replication as a trace", defineTrace},
	{"tune", "SCENARIO", "search for the values of a formula's free numbers, marked as in 20?, that block least", defineTune},
	{"link", "SCENARIO", "print the URL fragment that holds the scenario", withoutFlags(printLink)},
	{"network", "FILE", "read a network file, and print its links as from,to,km", withoutFlags(printNetwork)},
	{"studies", "", "run the studies, and print a verdict on each claim", defineStudies},
}

var errUsage = errors.New("see eonlab --help")

func main() {
	c := console{out: os.Stdout, notes: os.Stderr, live: isTerminal(os.Stderr)}
	if isTerminal(os.Stdout) { // a file or a pipe gets names exactly as they are
		c.out = &terminal{screen: os.Stdout}
	}
	if err := execute(context.Background(), c, os.Args[1:]); err != nil {
		c.note("eonlab: %v", err)
		if errors.Is(err, errUsage) {
			os.Exit(2)
		}
		os.Exit(1)
	}
}

func usage() string {
	text := "EON Lab simulates routing and spectrum allocation in elastic optical networks.\n\n"
	for _, cmd := range commands {
		text += fmt.Sprintf("  eonlab %-22s %s\n", cmd.name+" "+cmd.operands, cmd.about)
	}
	return text + "\nSCENARIO is a JSON file or a link. \"eonlab plan FILE\" plans a network file's own demands.\n" +
		"\"eonlab COMMAND --help\" lists a command's flags.\n"
}

func execute(ctx context.Context, c console, arguments []string) error {
	if len(arguments) == 0 {
		c.note("%s", usage())
		return fmt.Errorf("no command given; %w", errUsage)
	}
	if name := strings.TrimLeft(arguments[0], "-"); name == "help" || name == "h" {
		_, err := io.WriteString(c.out, usage())
		return err
	}
	for _, cmd := range commands {
		if cmd.name == arguments[0] {
			return cmd.execute(ctx, c, arguments[1:])
		}
	}
	return fmt.Errorf("unknown command %q; %w", arguments[0], errUsage)
}

// execute takes flags before, between or after the operands.
func (cmd command) execute(ctx context.Context, c console, arguments []string) error {
	flags := flag.NewFlagSet(cmd.name, flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	do := cmd.define(flags)
	if cmd.operands != "" { // a network file, or a scenario, which may name one
		c.defineNetworkFlags(flags)
	}
	if strings.Contains(cmd.operands, "SCENARIO") {
		c.matrix.define(flags, pointing.Matrix)
	}
	if strings.Contains(cmd.operands, "TRACE") {
		c.trace.define(flags, pointing.Trace)
	}
	var operands []string
	for {
		err := flags.Parse(arguments)
		if errors.Is(err, flag.ErrHelp) {
			_, err = fmt.Fprintf(c.out, "eonlab %s %s: %s\n", cmd.name, cmd.operands, cmd.about)
			flags.SetOutput(c.out)
			flags.PrintDefaults()
			return err
		}
		if err != nil {
			return fmt.Errorf("%w; %w", err, errUsage)
		}
		if flags.NArg() == 0 {
			break
		}
		operands, arguments = append(operands, flags.Arg(0)), flags.Args()[1:]
	}
	if len(operands) == 1 && strings.HasSuffix(cmd.operands, "DEMANDS") { // a network file with its own demands
		operands = append(operands, operands[0])
	}
	if len(operands) != len(strings.Fields(cmd.operands)) {
		return fmt.Errorf("expected \"eonlab %s\"; %w", strings.TrimSpace(cmd.name+" "+cmd.operands), errUsage)
	}
	return do(ctx, c, operands)
}
