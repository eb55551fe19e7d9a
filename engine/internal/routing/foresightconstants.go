package routing

// ForesightConstants are the numbers in foresight's score, the same for all networks.
type ForesightConstants struct {
	// A fibre's price is ((slots + Cushion) / (free + Cushion)) ^ PricePower.
	Cushion, PricePower float64
	// Surcharges, as shares of a price: at the top of the spectrum; for leaving a gap; for one that blocks of this width
	// cannot fill; and times the part of a block left over in it, averaged over the widths.
	High, Gap, Odd, Waste float64
	// Loss is the price of losing one free slot of average worth.
	Loss float64
	// A pair's room is worth Floor + (Plenty / (Plenty + room)) ^ ScarcityPower, times its rate's width ^ WidthPower.
	Floor, Plenty, ScarcityPower, WidthPower float64
	// A pair's second route counts as (the first's spectrum / its own) ^ DetourPower, with Overlap added for each link that they share.
	DetourPower, Overlap float64
}

// learned is what "go run ./engine/internal/learnforesight" prints. Stored links promise the same figures for ever, so
// once released it may not change.
var learned = ForesightConstants{
	Cushion: 100, PricePower: 3, High: 0.25, Gap: 0.05, Odd: 0.06, Waste: 0.2, Loss: 0.7,
	Floor: 0.002, Plenty: 1, ScarcityPower: 2, WidthPower: 0.4, DetourPower: 1.2, Overlap: 0.4,
}
