package reloop

// joinData makes the data section one segment. The linker cuts it at each run of zeros, into up to 100,000, whose
// addresses compress far worse than the zeros do. A section of any other shape is left alone.
func joinData(content []byte) []byte {
	section := reader{data: content}
	var memory []byte
	first := -1
	for count := section.number(); count > 0; count-- {
		isActive := section.takes(0, opI32Const)
		address := section.number()
		if !isActive || !section.takes(opEnd) {
			return content
		}
		data := section.bytes(section.number())
		if first < 0 || address < first {
			first = address
		}
		missing := max(0, address+len(data)-len(memory))
		memory = append(memory, make([]byte, missing)...)
		copy(memory[address:], data)
	}
	if first < 0 || section.failed {
		return content
	}
	joined := appendSigned([]byte{1, 0, opI32Const}, first)
	return appendSized(append(joined, opEnd), memory[first:])
}
