package netfile

import (
	"errors"

	"eonlab/engine/network"
)

// ReadDemands reads a traffic matrix for a network.
func ReadDemands(_ []byte, _ *network.Network) ([]Demand, []string, error) {
	return nil, nil, errors.New("traffic matrices cannot be read yet")
}
