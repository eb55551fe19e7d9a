// Package noise is the closed-form, incoherent Gaussian-noise model of an amplified fibre. docs/signal.md has its
// formulas.
//
// A noise here is the inverse of a signal-to-noise ratio, so that it adds up along a stretch.
package noise

import (
	"math"

	"eonlab/engine/internal/decimal"
	"eonlab/engine/internal/portable"
)

// Settings has the fields of scenario.Signal.
type Settings struct {
	SpanKm, LossDbPerKm, DispersionPsPerNmKm, GammaPerWKm, NoiseFigureDb float64
	LaunchDbm                                                            *float64 // nil for the best
	MarginDb                                                             float64
	Neighbours                                                           string
	HeadroomDb                                                           float64
}

const (
	planck     = 6.62607015e-34 // J·s
	lightSpeed = 299792458      // m/s
	wavelength = 1550e-9        // m
	// referenceHz is the bandwidth of the signal whose power is the launch power.
	referenceHz = 32e9
)

// Model is a kind of fibre with its amplifiers, at one launch power.
type Model struct {
	Settings
	FullPsi float64 // the interference factor Ψ when the whole band is lit

	attenuation, beta, k float64
	density              float64 // of every signal, in W/Hz
}

// New works out what follows from the settings.
func New(settings Settings, bandGHz float64) *Model {
	m := &Model{Settings: settings, attenuation: settings.LossDbPerKm * math.Ln10 / 10 / 1000}
	m.beta = math.Abs(m.DispersionPsPerNmKm) * (1e-6 * wavelength * wavelength / (2 * math.Pi * lightSpeed))
	m.k = math.Pi * math.Pi * m.beta / m.attenuation
	m.FullPsi = m.SelfPsi(bandGHz)
	if m.LaunchDbm != nil {
		m.density = FromDb(*m.LaunchDbm) / 1000 / referenceHz
	} else {
		amplifier, mu := m.span(m.SpanKm)
		m.density = portable.Pow(amplifier/(2*mu*m.FullPsi), 1.0/3)
	}
	return m
}

// FromDb turns decibels into a ratio.
func FromDb(db float64) float64 { return portable.Exp(db * (math.Ln10 / 10)) }

// Db turns a ratio into decibels.
func Db(ratio float64) float64 { return float64(portable.Log(ratio) * (10 / math.Ln10)) }

// Launch is the launch power in dBm, whether it was given or is the best.
func (m *Model) Launch() float64 { return Db(m.density * referenceHz * 1000) }

// span gives the noise density A of the amplifier after a span, and the span's coefficient μ.
func (m *Model) span(km float64) (amplifier, mu float64) {
	effective := (1 - portable.Exp(-m.attenuation*1000*km)) / m.attenuation
	gamma := m.GammaPerWKm / 1000
	amplifier = planck * lightSpeed / wavelength * FromDb(m.NoiseFigureDb+float64(m.LossDbPerKm*km))
	return amplifier, 8.0 / 27 * gamma * gamma * effective * effective * m.attenuation / (math.Pi * m.beta)
}

// Spans is the number of equal spans of a link.
func (m *Model) Spans(metres int64) int {
	spans, _ := decimal.NewDivisor(1000, m.SpanKm).Ceil(float64(metres), math.MaxInt32)
	return max(spans, 1)
}

// Link gives a link's amplifier noise, and its interference for each unit of Ψ.
func (m *Model) Link(metres int64) (amplifiers, perPsi float64) {
	spans := float64(m.Spans(metres))
	return m.Line(spans, float64(metres)/1000/spans)
}

// Line is Link for some spans of one length.
func (m *Model) Line(spans, spanKm float64) (amplifiers, perPsi float64) {
	amplifier, mu := m.span(spanKm)
	return spans * amplifier / m.density, spans * mu * m.density * m.density
}

// Tolerated is the most noise with which a format still works, the margin included.
func (m *Model) Tolerated(snrDb float64) float64 { return FromDb(-snrDb - m.MarginDb) }

// ReachSpans is the number of whole spans that a format gets through when the whole band is lit.
func (m *Model) ReachSpans(snrDb float64) float64 {
	amplifiers, perPsi := m.Line(1, m.SpanKm)
	return math.Floor(m.Tolerated(snrDb) / (amplifiers + float64(perPsi*m.FullPsi)))
}

// SelfPsi is the Ψ of a signal that is alone.
func (m *Model) SelfPsi(ghz float64) float64 {
	return logRatio(asinhArgument(m.k*1e18*ghz*ghz/2), 1)
}

// CrossPsi is what another signal, with its centre so far away, adds to a signal's Ψ.
func (m *Model) CrossPsi(ownGHz, otherGHz, apartGHz float64) float64 {
	scale := m.k * 1e18 * ownGHz
	half := float64(otherGHz / 2)
	return logRatio(asinhArgument(scale*(apartGHz+half)), asinhArgument(scale*(apartGHz-half)))
}

// asinhArgument is the number whose logarithm is asinh(x).
func asinhArgument(x float64) float64 { return float64(x) + math.Sqrt(float64(x*x)+1) }

// logRatio is the logarithm of a/b. Most neighbours are far away, and need only a few terms of its series.
func logRatio(a, b float64) float64 {
	z := (a - b) / (a + b)
	if z > 0.05 {
		return portable.Log(a / b)
	}
	square := float64(z * z)
	return 2 * z * (1 + float64(square*(1.0/3+float64(square*(1.0/5+float64(square*(1.0/7+square/9)))))))
}
