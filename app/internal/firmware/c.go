package firmware

import (
	"bytes"
	"encoding/hex"
	"fmt"
	"hash/crc32"
	"slices"
	"strings"
)

// An empty PROGMEM of our own would hide the real one, and leave arrays in RAM.
const flashMacro = `#ifndef SMIDGE_FLASH
#if defined(__AVR__)
#include <avr/pgmspace.h>
#elif defined(ESP8266) || defined(ARDUINO_ARCH_ESP8266)
#include <pgmspace.h>
#endif
#ifdef PROGMEM
#define SMIDGE_FLASH PROGMEM
#else
#define SMIDGE_FLASH
#endif
#endif
`

// Bytes may lie at an odd address, where a Cortex-M0+ faults on reading a word.
const alignedMacro = `#ifndef SMIDGE_ALIGNED
#if defined(__GNUC__)
#define SMIDGE_ALIGNED __attribute__((aligned(4)))
#elif defined(__cplusplus)
#define SMIDGE_ALIGNED alignas(4)
#else
#define SMIDGE_ALIGNED _Alignas(4)
#endif
#endif
`

// C returns a source file.
func (l Listing) C() []byte {
	var out bytes.Buffer
	out.WriteString(l.cComment())
	l.writeC(&out, "const")
	return out.Bytes()
}

// Header returns a file that any number of source files can include.
func (l Listing) Header() []byte {
	var out bytes.Buffer
	// Two pictures can give one name. With guards that differ, the compiler says so rather than skip one.
	checksum := crc32.ChecksumIEEE(slices.Concat(l.Frames...))
	guard := strings.ToUpper(fmt.Sprintf("smidge_%s_%08x_h", l.name(l.Layout.parts[0]), checksum))
	fmt.Fprintf(&out, "%s#ifndef %s\n#define %[2]s\n\n", l.cComment(), guard)
	l.writeC(&out, "static const")
	out.WriteString("\n#endif\n")
	return out.Bytes()
}

func (l Listing) cComment() string {
	return "/*\n" + commented(" *", l.comment(l.Layout.c)) + " */\n\n"
}

// A cElement is the type of what an array holds.
type cElement struct {
	name    string
	size    int // in bytes
	perLine int
}

var (
	cByte = cElement{name: "unsigned char", size: 1, perLine: 12}
	cWord = cElement{name: "uint16_t", size: 2, perLine: 8}
)

func (l Listing) writeC(out *bytes.Buffer, storage string) {
	element, arrayStorage := cByte, storage
	switch {
	case l.Layout.words:
		out.WriteString("#include <stdint.h>\n\n")
		element = cWord
	case l.Layout.Holds == DirectColor:
		out.WriteString(alignedMacro + "\n")
		arrayStorage = "SMIDGE_ALIGNED " + storage
	}
	out.WriteString(flashMacro)
	fmt.Fprintf(out, "\n#define %s %d\n#define %s %d\n", l.name("width"), l.Size.X, l.name("height"), l.Size.Y)
	const opening = "\n%s %s %s[%d] SMIDGE_FLASH = {\n"
	table := func(kind, name string, cells []string, perLine int) {
		fmt.Fprintf(out, opening, storage, kind, name, len(cells))
		out.WriteString(items(cells, perLine) + "};\n")
	}
	if l.Delays != nil {
		fmt.Fprintf(out, "#define %s %d\n", l.name("frame_count"), len(l.Frames))
	}
	for part := range l.Layout.parts {
		arrays := l.arrays(part)
		for _, a := range arrays {
			fmt.Fprintf(out, opening, arrayStorage, element.name, a.name, len(a.data)/element.size)
			element.write(out, a.data)
			out.WriteString("};\n")
		}
		if l.Delays != nil {
			table(element.name+" *const", l.tableName(part), column(arrays, arrayName), 4)
		}
	}
	if l.Delays != nil {
		lengths := column(l.arrays(0), func(a array) string { return fmt.Sprint(len(a.data)) })
		table("unsigned long", l.name("frame_bytes"), lengths, 12)
		table("unsigned short", l.name("frame_ms"), l.milliseconds(), 12)
	}
}

func (e cElement) write(out *bytes.Buffer, data []byte) {
	for line := range slices.Chunk(data, e.size*e.perLine) {
		out.WriteString("   ")
		for value := range slices.Chunk(line, e.size) {
			out.WriteString(" 0x")
			for _, b := range slices.Backward(value) { // the low byte is stored first
				out.Write(hex.AppendEncode(out.AvailableBuffer(), []byte{b}))
			}
			out.WriteString(",")
		}
		out.WriteString("\n")
	}
}
