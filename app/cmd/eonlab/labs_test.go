package main

import (
	"fmt"
	"os"
	"strconv"
	"strings"
	"testing"

	"eonlab/engine/scenario"
)

func TestRunGivesTheKeyOfTheLabOnCrosstalk(t *testing.T) {
	key, err := os.ReadFile("../../../docs/exercises-answers.md")
	if err != nil {
		t.Fatal(err)
	}
	document, err := os.ReadFile("../../../docs/scenarios/lab-10-crosstalk.json")
	if err != nil {
		t.Fatal(err)
	}
	lab, err := scenario.Parse(document)
	if err != nil {
		t.Fatal(err)
	}
	lab.Algorithms = []scenario.Algorithm{lab.Algorithms[0], {Assignment: "start*(1 - 2*(gbps > 100))"}}
	link, err := lab.Link()
	if err != nil {
		t.Fatal(err)
	}
	rows := table(t, "run", link)
	for i, row := range []string{"| 10.1 |", "| 10.4 |"} {
		_, answer, _ := strings.Cut(string(key), row)
		answer, _, _ = strings.Cut(answer, "\n")
		blocked, err := strconv.ParseFloat(rows[i]["bbp"], 64)
		figure := fmt.Sprintf(" %.2g%%", 100*blocked)
		if err != nil || !strings.Contains(answer, figure) {
			t.Errorf("%s lacks%s: %v", row, figure, err)
		}
	}
}
