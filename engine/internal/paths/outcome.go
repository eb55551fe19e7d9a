package paths

// Outcome is how a search ended.
type Outcome uint8

// The outcomes.
const (
	NotFound Outcome = iota
	Found
	GivenUp // it used up the request's labels
	Failed  // see Route.Err
)

// MaxLabels is the number of labels after which a request is given up.
const MaxLabels = 1_000_000
