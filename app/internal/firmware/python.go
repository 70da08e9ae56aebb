package firmware

import (
	"bytes"
	"fmt"
	"slices"
)

// Python returns a module for MicroPython. Its arrays are bytes, which stay in flash when it is frozen.
func (l Listing) Python() []byte {
	var out bytes.Buffer
	out.WriteString(commented("#", l.comment(l.Layout.python)))
	fmt.Fprintf(&out, "\n%s = %d\n%s = %d\n", l.name("width"), l.Size.X, l.name("height"), l.Size.Y)
	for part := range l.Layout.parts {
		arrays := l.arrays(part)
		for _, a := range arrays {
			fmt.Fprintf(&out, "\n%s = (\n", a.name)
			for line := range slices.Chunk(a.data, 16) {
				out.WriteString(`    b"`)
				for _, b := range line {
					fmt.Fprintf(&out, `\x%02x`, b)
				}
				out.WriteString("\"\n")
			}
			out.WriteString(")\n")
		}
		if l.Delays != nil {
			fmt.Fprintf(&out, "\n%s = (\n%s)\n", l.tableName(part), items(column(arrays, arrayName), 4))
		}
	}
	if l.Delays != nil {
		fmt.Fprintf(&out, "\n%s = (\n%s)\n", l.name("frame_ms"), items(l.milliseconds(), 12))
	}
	return out.Bytes()
}

// Binary returns the bare bytes, frame after frame.
func (l Listing) Binary() []byte { return slices.Concat(l.Frames...) }
