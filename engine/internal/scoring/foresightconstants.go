package scoring

// ForesightConstants are the numbers in foresight's score, the same for all networks.
type ForesightConstants struct {
	// A fibre's price is ((slots + Cushion) / (free + Cushion)) ^ PricePower.
	Cushion, PricePower float64
	// Surcharges, as shares of a price: at the top of the spectrum; for leaving a gap; for one that blocks of this
	// width cannot fill; and times the part of a block left over in it, averaged over the widths.
	High, Gap, Odd, Waste float64
	// Loss is the price of losing one free slot of average worth.
	Loss float64
	// A pair's room is worth Floor + (Plenty / (Plenty + room)) ^ ScarcityPower, times its rate's width ^ WidthPower.
	Floor, Plenty, ScarcityPower, WidthPower float64
	// A pair's second route counts as (the first's spectrum / its own) ^ DetourPower, with Overlap added for each link
	// that they share.
	DetourPower, Overlap float64
}

// Learned is the last line of "go run ./engine/internal/learnforesight". Stored links promise the same figures for
// ever, so once released it may not change.
var Learned = ForesightConstants{
	Cushion: 157, PricePower: 3.22, High: 0.0989, Gap: 0.019, Odd: 0.0446, Waste: 0.105, Loss: 0.314,
	Floor: 0.00531, Plenty: 3.63, ScarcityPower: 2.25, WidthPower: 0.941, DetourPower: 0.765, Overlap: 0.508,
}
