package convert

import (
	"context"
	"errors"
	"io"
	"path/filepath"
	"strings"

	"smidge/app/internal/apple2"
	"smidge/codec/nufx"
	"smidge/codec/squeeze"
	"smidge/codec/wsc"
)

// The targets that pack and unpack any file.
const (
	WSC      Target = "wsc"
	ShrinkIt Target = "shk"
	Squeeze  Target = "squeeze"
	Unpack   Target = "unpack"
)

var wscFormat = Format{
	Target:     WSC,
	Label:      "WSC",
	Summary:    "Word Sequence Compression, for any file. It has no options.",
	Extensions: []string{".wsc"},
	Kind:       Bytes,
	Unpack:     wsc.Decompress,
	pack:       packWhole(wsc.Compress),
}

var shrinkItFormat = Format{
	Target:     ShrinkIt,
	Label:      "ShrinkIt",
	Summary:    "Archives for the Apple II, of files or whole folders.",
	Extensions: []string{".shk", ".sdk", ".bxy", ".sea", ".bse", ".bny", ".bqy"},
	Kind:       Bytes,
	Options:    []*Option{LZWOption, WholeFoldersOption, ToAppleOption},
	Bars: []Bar{
		{"shk-lzw1", "ShrinkIt LZW/1", func(s *Settings) { s.LZW = 1 }},
		{"shk-lzw2", "ShrinkIt LZW/2", func(s *Settings) { s.LZW = 2 }},
	},
	Archive:   true,
	Detect:    nufx.Detect,
	pack:      packShrinkIt,
	splitType: func(name string) (string, string) { return apple2.Stem(name), "" }, // the archive holds the type
}

func packShrinkIt(ctx context.Context, out apple2.Output, job packJob) ([]string, error) {
	return apple2.Pack(ctx, out, job.files, job.Packing(job.name))
}

// Packing returns how s puts files into the archive at path.
func (s Settings) Packing(path string) apple2.Packing {
	p := apple2.Packing{Method: nufx.LZW2, Convert: s.ToApple, Name: filepath.Base(path)}
	if s.LZW == 1 {
		p.Method = nufx.LZW1
	}
	return p
}

// Unpacking returns what s makes of an archive's files.
func (s Settings) Unpacking() apple2.Unpacking {
	u := apple2.Unpacking{Convert: s.FromApple}
	switch {
	case s.PreserveTypes:
		u.Marking = apple2.MarkAll
	case s.KeepTypes:
		u.Marking = apple2.MarkNeeded
	}
	return u
}

var squeezeFormat = Format{
	Target:     Squeeze,
	Label:      "Squeeze",
	Summary:    "Acorn squeeze: RISC OS programs that expand themselves, and modules.",
	Extensions: []string{".sqz"},
	Kind:       Bytes,
	Options:    []*Option{TablesOption},
	Unpack:     squeeze.Decompress,
	Detect:     squeeze.Detect,
	Inspect:    inspectSqueeze,
	pack:       packSqueeze,
	splitType:  cutRISCOSType, // it stays last, so the program still runs
}

func packSqueeze(ctx context.Context, out apple2.Output, job packJob) ([]string, error) {
	if isNamedAsModule(job.name) || isNamedAsModule(job.files[0].Name) {
		if job.OldTables {
			return nil, errors.New("a module cannot have the tables of version 0.14, which RISC OS does not read")
		}
		return packWhole(squeeze.CompressModule)(ctx, out, job)
	}
	var options squeeze.Options
	if job.OldTables {
		options.Tables = squeeze.Tables014
	}
	pack := packWhole(func(w io.Writer, data []byte) error { return squeeze.Compress(w, data, &options) })
	return pack(ctx, out, job)
}

func isNamedAsModule(name string) bool {
	_, fileType := cutRISCOSType(name)
	return strings.EqualFold(fileType, ",ffa")
}

func inspectSqueeze(packed []byte) (variant string, err error) {
	details, err := squeeze.Inspect(packed)
	if err != nil {
		return "", err
	}
	variant = details.Tables.String() + " tables"
	if squeeze.IsModule(packed) {
		variant = "module, " + variant
	}
	if details.AIF {
		variant = "AIF, " + variant
	}
	return variant, nil
}

var unpackFormat = Format{
	Target:  Unpack,
	Label:   "Unpack",
	Summary: "Restores WSC, ShrinkIt and squeezed files.",
	Kind:    Unpacked,
	Options: []*Option{PreserveTypesOption, KeepTypesOption, FromAppleOption, KeepDamagedOption},
}
