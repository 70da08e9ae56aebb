package convert

import (
	"context"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"smidge/app/internal/picture"
	"smidge/codec/nufx"
	"smidge/codec/squeeze"
	"smidge/codec/wsc"
)

// A Target is what inputs are turned into. Its value is the name that --to takes.
type Target string

// The targets.
const (
	FCI      Target = "fci"
	PIE      Target = "pie"
	PNG      Target = "png"
	C        Target = "c"
	WSC      Target = "wsc"
	ShrinkIt Target = "shk"
	Squeeze  Target = "squeeze"
	Unpack   Target = "unpack"
)

// A Format is a row of the table of formats. A picture format has encode, and a
// compressor has pack.
type Format struct {
	Target     Target
	Label      string
	Summary    string
	Extensions []string // the first is the one written

	encode func(context.Context, *Source, Settings, finisher) (*Result, error)
	reader *picture.Format // reads what encode writes

	pack   packer
	unpack func(w io.Writer, packed []byte) error // nil for an archive
	detect func(r io.ReaderAt, size int64) bool   // nil without a signature
}

var formats = []Format{
	{
		Target: FCI, Label: "FCI", Extensions: []string{".fci"},
		Summary: "Black and white, up to 255x255, for FreakWAN radios and tiny screens.",
		encode:  encodeFCI, reader: picture.FCI,
	},
	{
		Target: PIE, Label: "PIE", Extensions: []string{".pie"},
		Summary: "Pixel art in up to 256 colours, with a palette that can be swapped.",
		encode:  encodePIE, reader: picture.PIE,
	},
	{
		Target: PNG, Label: "PNG", Extensions: []string{".png"},
		Summary: "Opens anywhere. Indexed when the colours fit.",
		encode:  encodePNG, reader: picture.PNG,
	},
	{
		Target: C, Label: "C array", Extensions: []string{".c", ".h"},
		Summary: "Source code to paste into firmware.",
		encode:  encodeC,
	},
	{
		Target: WSC, Label: "WSC", Extensions: []string{".wsc"},
		Summary: "Word Sequence Compression, for any file. It has no options.",
		pack:    packWhole(wsc.Compress), unpack: wsc.Decompress,
	},
	{
		Target: ShrinkIt, Label: "ShrinkIt", Extensions: []string{".shk", ".sdk", ".bxy", ".sea", ".bse"},
		Summary: "Archives for the Apple II, of files or whole folders.",
		pack:    packShrinkIt, detect: nufx.Detect,
	},
	{
		Target: Squeeze, Label: "Squeeze", Extensions: []string{".sqz"},
		Summary: "Acorn squeeze: RISC OS programs that expand themselves.",
		pack:    packSqueeze, unpack: squeeze.Decompress, detect: squeeze.Detect,
	},
	{
		Target: Unpack, Label: "Unpack",
		Summary: "Restores WSC, ShrinkIt and squeezed files.",
	},
}

// Format returns the row of t, which must be one of [Targets].
func (t Target) Format() *Format {
	return &formats[slices.IndexFunc(formats, func(f Format) bool { return f.Target == t })]
}

// TakesPictures reports whether t is a picture format.
func (t Target) TakesPictures() bool { return t.Format().encode != nil }

// Compresses reports whether t is a compressor.
func (t Target) Compresses() bool { return t.Format().pack != nil }

// Targets lists the targets, in the order that the window shows them.
func Targets() []Target {
	targets := make([]Target, len(formats))
	for i, f := range formats {
		targets[i] = f.Target
	}
	return targets
}

// Compressors lists the targets that pack any file.
func Compressors() []Target {
	return slices.DeleteFunc(Targets(), func(t Target) bool { return !t.Compresses() })
}

// PictureTargets lists the targets that take pictures.
func PictureTargets() []Target {
	return slices.DeleteFunc(Targets(), func(t Target) bool { return !t.TakesPictures() })
}

// TargetForName returns the target that a file name's extension stands for, or "".
func TargetForName(name string) Target {
	name, _ = cutRISCOSType(name)
	for _, f := range formats {
		if slices.Contains(f.Extensions, strings.ToLower(filepath.Ext(name))) {
			return f.Target
		}
	}
	return ""
}
