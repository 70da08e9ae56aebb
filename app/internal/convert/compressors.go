package convert

import (
	"context"
	"io"

	"smidge/app/internal/archive"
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
	Extensions: []string{".shk", ".sdk", ".bxy", ".sea", ".bse"},
	Kind:       Bytes,
	Options:    []*Option{LZWOption, WholeFoldersOption},
	Variants: []Variant{
		{"shk-lzw1", "ShrinkIt LZW/1", func(s *Settings) { s.LZW = 1 }},
		{"shk-lzw2", "ShrinkIt LZW/2", func(s *Settings) { s.LZW = 2 }},
	},
	Archive:   true,
	Detect:    nufx.Detect,
	pack:      packShrinkIt,
	splitType: func(name string) (string, string) { return archive.Stem(name), "" }, // the archive holds the type
}

func packShrinkIt(ctx context.Context, out archive.Output, files []archive.Source, s Settings) ([]string, error) {
	method := nufx.LZW2
	if s.LZW == 1 {
		method = nufx.LZW1
	}
	return archive.Pack(ctx, out, files, method)
}

var squeezeFormat = Format{
	Target:     Squeeze,
	Label:      "Squeeze",
	Summary:    "Acorn squeeze: RISC OS programs that expand themselves.",
	Extensions: []string{".sqz"},
	Kind:       Bytes,
	Options:    []*Option{TablesOption},
	Unpack:     squeeze.Decompress,
	Detect:     squeeze.Detect,
	Inspect:    inspectSqueeze,
	pack:       packSqueeze,
	splitType:  cutRISCOSType, // it stays last, so the program still runs
}

func packSqueeze(ctx context.Context, out archive.Output, files []archive.Source, s Settings) ([]string, error) {
	var options squeeze.Options
	if s.OldTables {
		options.Tables = squeeze.Tables014
	}
	pack := packWhole(func(w io.Writer, data []byte) error { return squeeze.Compress(w, data, &options) })
	return pack(ctx, out, files, s)
}

func inspectSqueeze(packed []byte) (variant string, err error) {
	details, err := squeeze.Inspect(packed)
	if err != nil {
		return "", err
	}
	variant = details.Tables.String() + " tables"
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
	Options: []*Option{KeepTypesOption},
}
