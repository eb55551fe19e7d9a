package labreport

import (
	"encoding/base64"
	"slices"
	"strings"
)

// A picture is kept from running script or loading anything twice over. It is shown only by an img element, in which
// browsers allow neither. And since a reader can open such an image by itself, it is written anew from these names.
var (
	drawingElements = strings.Fields("svg g defs pattern marker clipPath linearGradient stop " +
		"path line polyline polygon rect circle ellipse text tspan image")
	drawingAttributes = strings.Fields("id viewBox width height x y x1 y1 x2 y2 cx cy r rx ry dx dy d points transform " +
		"overflow color opacity fill fill-opacity fill-rule stroke stroke-width stroke-opacity stroke-dasharray " +
		"stroke-linecap stroke-linejoin paint-order font-family font-size font-weight font-style text-anchor " +
		"dominant-baseline clip-path marker-start marker-end markerWidth markerHeight markerUnits refX refY orient " +
		"patternUnits patternTransform offset stop-color preserveAspectRatio href")
)

// pictureAddress is the source of an img element.
func pictureAddress(svg string) string {
	return dataAddress("image/svg+xml", onlyDrawing(svg))
}

func dataAddress(mediaType, content string) string {
	return "data:" + mediaType + ";base64," + base64.StdEncoding.EncodeToString([]byte(content))
}

// onlyDrawing leaves out every tag and attribute that is not known to draw and do nothing else.
func onlyDrawing(svg string) string {
	var clean strings.Builder
	for _, piece := range strings.Split(svg, "<")[1:] {
		tag, text, _ := strings.Cut(piece, ">")
		tag, closing := strings.CutPrefix(tag, "/")
		tag, empty := strings.CutSuffix(tag, "/")
		name, attributes, _ := strings.Cut(tag, " ")
		switch {
		case !slices.Contains(drawingElements, name):
			continue
		case closing:
			clean.WriteString("</" + name)
		default:
			clean.WriteString("<" + name)
			if name == "svg" {
				clean.WriteString(` xmlns="http://www.w3.org/2000/svg"`)
			}
			writeAttributes(&clean, attributes)
			if empty {
				clean.WriteString("/")
			}
		}
		clean.WriteString(">" + text)
	}
	return clean.String()
}

func writeAttributes(clean *strings.Builder, attributes string) {
	for attributes != "" {
		name, rest, _ := strings.Cut(attributes, `="`)
		name = strings.TrimSpace(name)
		var value string
		value, attributes, _ = strings.Cut(rest, `"`)
		if slices.Contains(drawingAttributes, name) && staysWithin(name, value) {
			clean.WriteString(" " + name + `="` + value + `"`)
		}
	}
}

// staysWithin reports whether an attribute's value names nothing outside its picture.
func staysWithin(name, value string) bool {
	lower := strings.ToLower(value)
	switch {
	case strings.ContainsAny(value, `&\`): // either could spell url( in disguise
		return false
	case name == "href":
		return strings.HasPrefix(value, "data:image/png;base64,")
	}
	return strings.Count(lower, "url(") == strings.Count(lower, "url(#")
}
