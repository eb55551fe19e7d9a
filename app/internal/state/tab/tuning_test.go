package tab

import (
	"reflect"
	"testing"

	"eonlab/app/internal/present/answer"
	"eonlab/app/internal/worker/batch"
	"eonlab/engine/scenario"
	"eonlab/engine/tune"
)

func TestAStoppedTuningEndsAsTheCommandsDoes(t *testing.T) {
	s, options := small(), tune.Options{Generations: 2, Requests: 1000, LoadErlang: 40}
	s.Algorithms = []scenario.Algorithm{{Assignment: "start + 5?*cuts"}}
	native, err := tune.New(s, options)
	if err == nil {
		err = batch.Run(t.Context(), native, 3, func() {})
	}
	if err != nil {
		t.Fatal(err)
	}
	tab := newBrowser(t).open()
	tuner := tab.Tuner
	tuner.Start(s, options)
	tab.until(func() bool { return len(tuner.Search.Curve) == 1 && tuner.Runner.Share() > 0.3 })
	tuner.Runner.Stop()
	if tab.settle(); len(tuner.Search.Curve) != 1 {
		t.Fatal("it went on after Stop")
	}
	tuner.Continue()
	tab.settle()
	if got := tuner.Search; !reflect.DeepEqual(got.Outcome, native.Outcome) || !reflect.DeepEqual(got.Best(), native.Best()) || native.Outcome.Cut.N == 0 {
		t.Errorf("the tab has %+v with %+v, and the command %+v with %+v", got.Best(), got.Outcome, native.Best(), native.Outcome)
	}
	if s.Spectrum.Slots++; tuner.IsAbout(s, 0) {
		t.Error("the search passes for one of other settings")
	}
}

func TestTheLeaderboardKeepsItsFiguresAndEntriesThroughAReload(t *testing.T) {
	b := newBrowser(t)
	first := b.open()
	first.Board.Open()
	if err := first.Board.Enter(scenario.Algorithm{Name: "Mine", Assignment: "lf"}); err != nil {
		t.Fatal(err)
	}
	b.until(func() bool { return first.Board.Row == 1 })
	first.close()
	board := b.open().Board
	board.Open()
	last := len(board.Entrants) - 1
	if board.Entrants[last].Name != "Mine" || board.Shown.Loads[0][last].Place == answer.Unknown || !reflect.DeepEqual(board.Shown.Loads, first.Board.Shown.Loads) {
		t.Errorf("after the reload it has %+v", board.Shown.Loads[0])
	}
	if board.Withdraw(last); len(board.Entrants) != last || board.Row != 1 {
		t.Errorf("after withdrawing it has %d entrants, and is at row %d", len(board.Entrants), board.Row)
	}
}
