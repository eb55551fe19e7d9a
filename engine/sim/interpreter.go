//go:build !js

package sim

import (
	// A page is spared the interpreter's weight until it needs it. Every other program has it.
	_ "eonlab/engine/interpreter"
)
