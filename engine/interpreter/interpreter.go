// Package interpreter links the interpreter of scripts into a program for js/wasm, which would otherwise be spared its
// weight. Import it for that effect alone. On every other platform, package sim has the interpreter already.
package interpreter

import _ "eonlab/engine/internal/script" // it enters itself in the table of routers
