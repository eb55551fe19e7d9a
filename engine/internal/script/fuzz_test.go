package script_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"eonlab/internal/scripting"
)

// Whatever is called with whatever, the outcome is an answer or the script's own error, and never a panic.
func TestRandomCallsNeverPanic(t *testing.T) {
	values := strings.Fields(`request net path block link path.blocks() net.memory None True 0 -1 3 1<<70 0.5 math.inf
		"" "1" "km" [] [2,1] () (1,"a") {} {1:2} set([1]) range(3) len [path,path] [[]] net.nodes`)
	callees := strings.Fields(`all any dict dir enumerate float hash int list max min print repr reversed set sorted str
		tuple zip sum round pow divmod map filter next isinstance getattr math.log math.floor math.pow heapq.heappush
		heapq.heappop heapq.heapify random.choice random.shuffle random.randint random.uniform [1].sort [1].copy
		[1].index [1].extend [1].pop (1,).count {1:2}.update {1:2}.get {1:2}.copy set().union ",".join 
		"{}".format "a".split path.blocks().sort`)
	for _, topic := range []string{"net", "path", "link"} {
		for _, name := range scripting.Attributes(topic) {
			callees = append(callees, topic+"."+name)
		}
	}
	random := rand.New(rand.NewPCG(1, 2))
	pick := func(from ...string) string { return from[random.IntN(len(from))] }
	var scripts []string
	for range 1500 {
		var arguments []string
		for range random.IntN(3) {
			arguments = append(arguments, pick(values...))
		}
		if random.IntN(4) == 0 {
			arguments = append(arguments, pick("key", "default", "format", "core", "k", "request")+"="+pick(values...))
		}
		operator := pick("+", "*", "%", "|", "-", "in", "<", "==")
		scripts = append(scripts, pick(
			"return "+pick(callees...)+"("+strings.Join(arguments, ", ")+")",
			"return "+pick(callees...)+"(request, "+strings.Join(arguments, ", ")+")",
			"return ("+pick(values...)+") "+operator+" ("+pick(values...)+")",
			"x = "+pick(values...)+"\n"+pick("x", "x["+pick(values...)+"]")+pick(" = ", " += ",
				" |= ")+pick(values...)))
	}
	const given = "path = net.paths(request)[0]\nblock, link = path.blocks()[0], path.links[0]\n"
	for _, last := range scripts {
		func() {
			defer func() {
				if thrown := recover(); thrown != nil {
					t.Errorf("%s: %v", last, thrown)
				}
			}()
			_ = mistakeIn(t, allocateWith(given+last), 1) // which fails the test at any other error
		}()
	}
}
