package manual

// Moved gives, for each page that a release had and this one has not, the address within Dir of what replaced it.
var Moved = map[string]string{
	"joint.html":     "our-algorithms.html#joint",
	"foresight.html": "our-algorithms.html#foresight",
}
