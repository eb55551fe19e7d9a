//go:build !js

package sim

// A page is spared the interpreter's weight until it needs it. Every other program has it.
import _ "eonlab/engine/interpreter"
