// Package pack takes any file to and from WSC, Acorn squeeze and ShrinkIt.
package pack

import (
	"context"
	"io"
	"slices"
	"strings"

	"smidge/app/internal/filename"
	"smidge/app/internal/settings"
	"smidge/app/internal/work"
	"smidge/codec/wsc"
)

// compressors has a row for each format that compresses.
var compressors = []*Compressor{
	{Format: settings.WSC.Format(), pack: packWhole(wsc.Compress), unpack: wsc.Decompress},
	&shrinkIt,
	&acornSqueeze,
}

// A Compressor says how to recognise, write and read a packed format.
type Compressor struct {
	*settings.Format
	Detect  func(r io.ReaderAt, size int64) bool            // nil without a signature
	Inspect func(packed []byte) (variant string, err error) // nil without variants

	pack   packer
	unpack func(w io.Writer, packed []byte) error
	// alsoReads is the extension of a kind of file that it unpacks but does not write.
	alsoReads string
	// splitType cuts off the end of a name that stands for a file type, and returns
	// what of it must follow the format's extension. It may be nil.
	splitType func(name string) (base, kept string)
}

// CompressorOf returns the row for f, or nil unless f compresses.
func CompressorOf(f *settings.Format) *Compressor {
	return find(func(c *Compressor) bool { return c.Format == f })
}

// Detect returns the compressor whose signature a file has, or nil.
func Detect(r io.ReaderAt, size int64) *Compressor {
	return find(func(c *Compressor) bool { return c.Detect != nil && c.Detect(r, size) })
}

func find(wanted func(*Compressor) bool) *Compressor {
	if i := slices.IndexFunc(compressors, wanted); i >= 0 {
		return compressors[i]
	}
	return nil
}

// Unpack writes what packed holds to w. An archive's files come one after another.
func (c *Compressor) Unpack(ctx context.Context, w io.Writer, packed []byte) error {
	return c.unpack(work.Cancelable(ctx, w), packed)
}

// PackedName returns what c makes of a file of the given name.
func (c *Compressor) PackedName(input string) filename.Name {
	fileType := ""
	if c.splitType != nil {
		input, fileType = c.splitType(input)
	}
	name := filename.Split(input)
	name.Suffix += c.Extensions[0] + fileType
	return name
}

// UnpackedName returns what comes out of a file that c packed. For an archive it
// is the name of a folder.
func (c *Compressor) UnpackedName(input string) filename.Name {
	base, fileType := filename.CutRISCOSType(input)
	name := filename.Split(base)
	if settings.FormatForName(base) == c.Format || strings.EqualFold(name.Suffix, c.alsoReads) {
		base = name.Stem
	}
	return filename.Split(base + fileType)
}
