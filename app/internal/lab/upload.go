package lab

import (
	"errors"
	"fmt"
	"path"
	"strings"

	"eonlab/app/internal/protocol"
	"eonlab/engine/scenario"
)

// Upload opens a scenario file, or puts a network file's network in the draft. A bad file changes nothing.
func (l *Lab) Upload(name string, content []byte) {
	l.ReadFile(name, content, func(file protocol.File) {
		if file.Scenario != nil {
			l.Open(file.Scenario, "Opened the scenario in "+name+".")
			return
		}
		if file.Import.NoLengths {
			l.RefuseFile(name, errors.New("it gives no link lengths, and no coordinates to work them out from"))
			return
		}
		net := file.Import.Network
		if net.Name == "" {
			net.Name = strings.TrimSuffix(name, path.Ext(name))
		}
		sentence := fmt.Sprintf("Read %d nodes and %d links from %s (%s).", len(net.Nodes), len(net.Links), name, file.Import.Format)
		l.Draft.UseNetwork(scenario.Network{Custom: net}, strings.Join(append([]string{sentence}, file.Import.Notes...), " "))
	})
}
