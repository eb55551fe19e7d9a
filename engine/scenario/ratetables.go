package scenario

// RateTable is a ready set of line rates. It has Rates or Elastic.
type RateTable struct {
	Key, Name, About string
	Rates            []Rate
	Elastic          *Elastic
	GuardSlots       int // the guard that its source uses
}

// RateTables lists the ready sets of line rates.
func RateTables() []RateTable {
	fourWidths := paperRates()
	fourWidths[2].Formats = append(fourWidths[2].Formats, format("16-QAM wide", 100, 1000))
	return []RateTable{
		{
			Key:   "paper",
			Name:  "The paper's three rates",
			About: "40, 100 and 400 Gb/s, with one format each.",
			Rates: paperRates(),
		},
		{
			Key:   "four-widths",
			Name:  "The paper's four widths",
			About: "400 Gb/s also has a wider format that reaches further.",
			Rates: fourWidths,
		},
		{
			Key:        "deeprmsa",
			Name:       "DeepRMSA benchmark",
			About:      "Any rate from 25 to 100 Gb/s, four modulations and one guard slot.",
			GuardSlots: 1,
			Elastic: &Elastic{MinGbps: 25, MaxGbps: 100, Modulations: []Modulation{
				{
					Name:      "BPSK",
					BitsPerHz: 1,
				},
				{Name: "QPSK", BitsPerHz: 2, ReachKm: 2500},
				{Name: "8-QAM", BitsPerHz: 3, ReachKm: 1250},
				{Name: "16-QAM", BitsPerHz: 4, ReachKm: 625},
			}},
		},
		{
			Key:   "flex-rate",
			Name:  "Five rates, four formats",
			About: "10 to 1,000 Gb/s, as in Flex Net Sim's flex-rate table.",
			Rates: []Rate{
				flexRate(10, 12.5, 12.5, 12.5, 12.5),
				flexRate(40, 12.5, 25, 25, 50),
				flexRate(100, 25, 37.5, 50, 100),
				flexRate(400, 100, 137.5, 200, 400),
				flexRate(1000, 250, 337.5, 500, 1000),
			},
		},
		{
			Key:  "priced",
			Name: "Three rates with costs",
			About: "100, 200 and 400 Gb/s. A higher rate costs less per bit, and reaches less far. The figures are " +
				"made up.",
			Rates: []Rate{
				pricedRate(100, format("QPSK", 37.5, 6000), 1),
				pricedRate(200, format("8-QAM", 50, 3500), 1.5),
				pricedRate(400, format("16-QAM", 62.5, 2500), 2.2),
			},
		},
	}
}

func paperRates() []Rate {
	return []Rate{
		{Gbps: 40, Formats: []Format{format("BPSK", 37.5, 3200)}},
		{Gbps: 100, Formats: []Format{format("QPSK", 50, 2500)}},
		{Gbps: 400, Formats: []Format{format("16-QAM", 75, 800)}},
	}
}

func pricedRate(gbps float64, format Format, cost float64) Rate {
	format.Cost = &cost
	return Rate{Gbps: gbps, Formats: []Format{format}}
}

func flexRate(gbps, qam16GHz, qam8GHz, qpskGHz, bpskGHz float64) Rate {
	return Rate{Gbps: gbps, Formats: []Format{
		format(
			"16-QAM",
			qam16GHz,
			560,
		),
		format("8-QAM", qam8GHz, 1360),
		format("QPSK", qpskGHz, 2720),
		format("BPSK", bpskGHz, 5520),
	}}
}

func format(name string, widthGHz, reachKm float64) Format {
	return Format{Name: name, WidthGHz: widthGHz, ReachKm: reachKm}
}
