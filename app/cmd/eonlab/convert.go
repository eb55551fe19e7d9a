package main

import (
	"context"
	"fmt"

	"eonlab/topologies/netfile"
)

func printLink(_ context.Context, c console, operands []string) error {
	s, err := readScenario(c, operands[0])
	if err != nil {
		return err
	}
	link, err := s.Link()
	if err != nil {
		return err
	}
	_, err = fmt.Fprintln(c.out, link)
	return err
}

func printNetwork(_ context.Context, c console, operands []string) error {
	net, err := readNetwork(c, operands[0])
	if err != nil {
		return err
	}
	_, err = c.out.Write(netfile.WriteLinks(net))
	return err
}
