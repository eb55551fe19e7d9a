// Package pace estimates how long a run will take, and words how far one has come.
package pace

import (
	"fmt"
	"math"
	"time"
)

// Long is the length of a run that deserves a warning.
const Long = 5 * time.Minute

// Percent has as many decimals as it needs to change every second or so, given the time that the share took.
func Percent(share float64, took time.Duration) string {
	decimals := 0.0
	if share > 0 && took >= time.Second {
		decimals = min(max(math.Ceil(math.Log10(took.Seconds()/share/200)), 0), 6)
	}
	return fmt.Sprintf("%.*f%%", int(decimals), 100*share)
}

// Left is the time that the rest will take, if the share that is done took this long. It is false if that says too
// little.
func Left(share float64, took time.Duration) (time.Duration, bool) {
	if share <= 0 || took < time.Second {
		return 0, false
	}
	return bounded(float64(took) * (1 - share) / share), true
}

func bounded(nanoseconds float64) time.Duration {
	return time.Duration(min(nanoseconds, float64(longest)))
}

const longest = 1000 * time.Hour

// Roughly words a duration: "about 40 min".
func Roughly(d time.Duration) string {
	switch {
	case d < 90*time.Second:
		return fmt.Sprintf("about %.0f s", max(d.Seconds(), 1))
	case d < 90*time.Minute:
		return fmt.Sprintf("about %.0f min", d.Minutes())
	case d < longest:
		return fmt.Sprintf("about %.0f h", d.Hours())
	}
	return "over 1,000 h"
}

// Status words a share that took this long: "12%, about 40 s left".
func Status(share float64, took time.Duration) string {
	if left, known := Left(share, took); known {
		return Percent(share, took) + ", " + Roughly(left) + " left"
	}
	return Percent(share, took)
}

// Warning is for a run that is estimated to take this long. It is empty for one that is not Long.
func Warning(d time.Duration) string {
	if d < Long {
		return ""
	}
	return "This run may take " + Roughly(d) + " on this computer."
}
