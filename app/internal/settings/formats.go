package settings

import (
	"smidge/app/internal/firmware"
	"smidge/codec/fci"
)

// The targets.
const (
	FCI      Target = "fci"
	PIE      Target = "pie"
	PNG      Target = "png"
	GIF      Target = "gif"
	C        Target = "c"
	WSC      Target = "wsc"
	ShrinkIt Target = "shk"
	Squeeze  Target = "squeeze"
	Unpack   Target = "unpack"
)

var checkTarget = oneOf("the format", Targets(formats)...)

// formats is in the order that the window shows them.
var formats = []*Format{
	{
		Target: FCI, Label: "FCI", Extensions: []string{".fci"}, Kind: OneBit,
		Summary: "Black and white, up to 255x255, for FreakWAN radios and tiny screens.",
		options: anyPicture | dithering | oneBit | fciOnly | packable,
		Bars: []Bar{
			{"fc0", "FCI (FC0)", func(s *Settings) { s.FCIFormat = fci.FC0 }},
			{"fc1", "FCI (FC1)", func(s *Settings) { s.FCIFormat = fci.FC1 }},
			{"fc2", "FCI (FC2)", func(s *Settings) { s.FCIFormat = fci.FC2 }},
		},
	},
	{
		Target: PIE, Label: "PIE", Extensions: []string{".pie"}, Kind: Indexed,
		Summary: "Pixel art in up to 256 colours, with a palette that can be swapped.",
		options: anyPicture | dithering | indexed | pieOnly | packable,
		Bars: []Bar{
			{"pie", "PIE", (*Settings).EmbedPalette},
			{"pie-external", "PIE, external palette", func(s *Settings) { s.ExternalPalette = true }},
		},
	},
	{
		Target: PNG, Label: "PNG", Extensions: []string{".png"}, Kind: Indexed, Common: true,
		Summary: "Opens anywhere. Indexed when the colours fit.",
		options: anyPicture | dithering | indexed,
		Bars:    []Bar{{"png", "Indexed PNG", func(s *Settings) { s.Colors = s.ColorLimit() }}},
	},
	{
		Target: GIF, Label: "GIF", Extensions: []string{".gif"}, Kind: Indexed, Common: true,
		Summary: "Up to 256 colours, with animation. Opens anywhere.",
		options: anyPicture | dithering | indexed,
	},
	{
		Target: C, Label: "C array", Extensions: []string{".c", ".h", ".py", ".bin"}, Kind: Wrapper,
		Summary: "Source code or bare bytes, for firmware.",
		options: arrays,
	},
	{
		Target: WSC, Label: "WSC", Extensions: []string{".wsc"}, Kind: Bytes,
		Summary: "Word Sequence Compression, for any file. It has no options.",
	},
	{
		Target: ShrinkIt, Label: "ShrinkIt", Kind: Archive,
		Extensions: []string{".shk", ".sdk", ".bxy", ".sea", ".bse", ".bny", ".bqy"},
		Summary:    "Archives for the Apple II, of files or whole folders.",
		options:    shrinkItOnly,
		Bars: []Bar{
			{"shk-lzw1", "ShrinkIt LZW/1", func(s *Settings) { s.LZW = 1 }},
			{"shk-lzw2", "ShrinkIt LZW/2", func(s *Settings) { s.LZW = 2 }},
		},
	},
	{
		Target: Squeeze, Label: "Squeeze", Extensions: []string{".sqz"}, Kind: Bytes,
		Summary: "Acorn squeeze: RISC OS programs that expand themselves, and modules.",
		options: squeezeOnly,
	},
	{
		Target: Unpack, Label: "Unpack", Kind: Unpacked,
		Summary: "Restores WSC, ShrinkIt and squeezed files.",
		options: unpacking,
	},
}

// payloads gives the format of what an array holds. Raw pixels are no target of their own.
var payloads = map[firmware.Content]*Format{
	firmware.FCIFile:     FCI.Format(),
	firmware.PIEFile:     PIE.Format(),
	firmware.MonoPixels:  {Label: "bitmap", Kind: OneBit, options: anyPicture | dithering | oneBit | rawPixels},
	firmware.FewColors:   {Label: "bitmap", Kind: Fixed, options: anyPicture | dithering | rawPixels},
	firmware.DirectColor: {Label: "bitmap", Kind: Fixed, options: anyPicture | rawPixels},
}
