package scoring

// DepartureConstants are the numbers of Foresight with departures, the same for all networks. Times are in mean
// holding times.
type DepartureConstants struct {
	ForesightConstants
	// Margin is how much dearer than the cheapest block another may be and still have its loss counted, as a share.
	Margin float64
	// How long each stage of a stay lasts. The first is judged by the present spectrum, at the price of Loss.
	Lasts0, Lasts1, Lasts2 float64
	// The others are judged by the spectrum so far ahead, at these prices.
	Ahead1, Ahead2 float64
	Loss1, Loss2   float64
}

// LearnedWithDepartures is the last line of "go run ./engine/internal/learnforesight -departures". Stored links promise
// the same figures for ever, so once released it may not change.
var LearnedWithDepartures = DepartureConstants{
	ForesightConstants: ForesightConstants{
		Cushion: 126, PricePower: 2.49, High: 0.0413, Gap: 0.0241, Odd: 0.00538, Waste: 0.0314, Loss: 0.593,
		Floor: 0.00193, Plenty: 2.94, ScarcityPower: 3.09, WidthPower: 0.686, DetourPower: 2.89, Overlap: 0.732,
	},
	Margin: 0.5, Lasts0: 0.148, Lasts1: 0.655, Lasts2: 1.13, Ahead1: 0.188, Ahead2: 1.03, Loss1: 0.5, Loss2: 1.08,
}
