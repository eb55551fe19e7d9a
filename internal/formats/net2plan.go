package formats

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"eonlab/engine/network"
	"eonlab/internal/formats/draft"
	"eonlab/internal/text"
	"eonlab/internal/tree"
	"eonlab/internal/wording"
)

func isNet2Plan(src *source) bool {
	return src.xml != nil && src.xml.Key == "network" && (src.xml.Get("layer", "demandSet") != nil ||
		cmp.Or(src.xml.Get("physicalTopology"), src.xml).Get("link").Get("originNodeId") != nil)
}

// readNet2Plan reads a design. Early versions have one physicalTopology in place of layers, and number nodes by
// position.
func readNet2Plan(src *source, d *draft.Draft) error {
	root := src.xml
	d.Name = root.Value("name")
	early := cmp.Or(root.Get("physicalTopology"), root)
	virtual := text.Set{}
	for position, element := range early.All("node") {
		if slices.ContainsFunc(element.All("tag"), marksVirtual) {
			d.Tally("Net2Plan's virtual anycast nodes were dropped, with their links",
				text.Short(element.Value("name")))
			virtual[element.Value("id")] = true
			continue
		}
		at, err := place(network.Planar, element.Value("xCoord"), element.Value("yCoord"), element.Line)
		if err != nil {
			return err
		}
		node := network.Node{ID: cmp.Or(element.Value("id"), strconv.Itoa(position)), Name: element.Value("name"),
			Place: at}
		if _, err := d.AddNode(node, element.Line); err != nil {
			return err
		}
	}
	layer := cmp.Or(fibreLayer(root.All("layer"), d), early)
	for _, link := range layer.All("link") {
		if virtual[link.Value("originNodeId")] || virtual[link.Value("destinationNodeId")] {
			continue
		}
		length := cmp.Or(link.Value("lengthInKm", "linkLengthInKm"), "0")
		km, ok := text.Float(length)
		if !ok {
			return text.Errorf(link.Line, "the length %q is not a number", text.Short(length))
		}
		if err := d.AddLink(link.Value("originNodeId"), link.Value("destinationNodeId"), km, link.Line); err != nil {
			return err
		}
	}
	addLayerDemands(root, layer, virtual, d)
	d.PromoteDrawing()
	return nil
}

func marksVirtual(tag *tree.Node) bool {
	return strings.Contains(tag.Value("value"), "INDICATIONVIRTUAL")
}

// addLayerDemands lists each layer's demands, those of the fibres' layer first.
func addLayerDemands(root, fibres *tree.Node, virtual text.Set, d *draft.Draft) {
	others := slices.DeleteFunc(root.All("layer"), func(layer *tree.Node) bool { return layer == fibres })
	for _, layer := range slices.Concat([]*tree.Node{fibres, root.Get("demandSet")}, others) {
		list := draft.DemandList{Name: cmp.Or(layer.Value("name"), "demands"),
			Unit: layer.Value("demandTrafficUnitsName")}
		anycast := 0
		for _, demand := range slices.Concat(layer.All("demand"), layer.All("demandEntry")) {
			from, to := demand.Value("ingressNodeId"), demand.Value("egressNodeId")
			if virtual[from] || virtual[to] {
				anycast++
				continue
			}
			list.Add(from, to, demand.Value("offeredTraffic", "offeredTrafficInErlangs"), demand.Line)
		}
		if len(others) > 0 {
			list.Notes = append(list.Notes, fmt.Sprintf("The design has %s; these are the demands of %q.",
				wording.Count(len(root.All("layer")), "layer"), text.Short(list.Name)))
		}
		if left := anycast + len(layer.All("multicastDemand")); left > 0 {
			list.Notes = append(list.Notes,
				fmt.Sprintf("Anycast and multicast demands were left out: %s.", wording.Whole(left)))
		}
		d.DemandLists = append(d.DemandLists, list)
	}
}

var fibreWords = text.SetOf("wdm dwdm optical physical fiber fibre ots oms")

// fibreLayer prefers the layer that is named as optical, then the first that has links.
func fibreLayer(layers []*tree.Node, d *draft.Draft) *tree.Node {
	linked := slices.DeleteFunc(slices.Clone(layers), func(layer *tree.Node) bool { return layer.Get("link") == nil })
	if len(linked) == 0 {
		linked = layers[:min(1, len(layers))]
	}
	if len(linked) == 0 {
		return nil
	}
	chosen := linked[max(0, slices.IndexFunc(linked, func(layer *tree.Node) bool {
		return slices.ContainsFunc(text.Words(layer.Value("name")), func(word string) bool { return fibreWords[word] })
	}))]
	if len(layers) > 1 {
		d.Notef("The design has %s; only the links of %q were read.", wording.Count(len(layers), "layer"),
			text.Short(chosen.Value("name")))
	}
	return chosen
}
