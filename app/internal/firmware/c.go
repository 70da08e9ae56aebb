package firmware

import (
	"bytes"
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

// C returns a source file.
func (l Listing) C() []byte {
	var out bytes.Buffer
	fmt.Fprintf(&out, "/* %s */\n\n", l.comment())
	l.writeC(&out, "const")
	return out.Bytes()
}

// Header returns a file that any number of source files can include.
func (l Listing) Header() []byte {
	var out bytes.Buffer
	// Two pictures can give one name. With guards that differ, the compiler says so rather than skip one.
	checksum := crc32.ChecksumIEEE(slices.Concat(l.Frames...))
	guard := strings.ToUpper(fmt.Sprintf("smidge_%s_%08x_h", l.name(l.Parts[0]), checksum))
	fmt.Fprintf(&out, "/* %s */\n\n#ifndef %s\n#define %[2]s\n\n", l.comment(), guard)
	l.writeC(&out, "static const")
	out.WriteString("\n#endif\n")
	return out.Bytes()
}

func (l Listing) writeC(out *bytes.Buffer, storage string) {
	out.WriteString(flashMacro)
	fmt.Fprintf(out, "\n#define %s %d\n#define %s %d\n", l.name("width"), l.Size.X, l.name("height"), l.Size.Y)
	open := func(kind, name string, length int) {
		fmt.Fprintf(out, "\n%s %s %s[%d] SMIDGE_FLASH = {\n", storage, kind, name, length)
	}
	table := func(kind, name string, cells []string, perLine int) {
		open(kind, name, len(cells))
		out.WriteString(items(cells, perLine) + "};\n")
	}
	if l.Delays != nil {
		fmt.Fprintf(out, "#define %s %d\n", l.name("frame_count"), len(l.Frames))
	}
	for part := range l.Parts {
		arrays := l.arrays(part)
		for _, a := range arrays {
			open("unsigned char", a.name, len(a.data))
			for line := range slices.Chunk(a.data, 12) {
				fmt.Fprintf(out, "    %s,\n", strings.ReplaceAll(fmt.Sprintf("% #x", line), " ", ", "))
			}
			out.WriteString("};\n")
		}
		if l.Delays != nil {
			table("unsigned char *const", l.tableName(part), column(arrays, arrayName), 4)
		}
	}
	if l.Delays != nil {
		lengths := column(l.arrays(0), func(a array) string { return fmt.Sprint(len(a.data)) })
		table("unsigned long", l.name("frame_bytes"), lengths, 12)
		table("unsigned short", l.name("frame_ms"), l.milliseconds(), 12)
	}
}
