package charset

import (
	"strings"
	"syscall/js"
)

// decodeEastern asks the browser, which has the tables already.
func decodeEastern(label string, data []byte) (content string, valid bool) {
	defer func() { _ = recover() }() // a browser that lacks the page throws, and valid stays false
	array := js.Global().Get("Uint8Array").New(len(data))
	js.CopyBytesToJS(array, data)
	content = js.Global().Get("TextDecoder").New(label).Call("decode", array).String()
	return content, !strings.ContainsRune(content, '\uFFFD')
}
