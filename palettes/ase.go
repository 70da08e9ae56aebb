package palettes

import (
	"encoding/binary"
	"image/color"
	"math"
	"slices"
	"strings"
	"unicode/utf16"
)

// Adobe Swatch Exchange is big-endian: a signature, a version and a count of
// blocks, each of which has a kind, a length and a body.
const (
	aseSignature   = "ASEF"
	aseVersion     = 1
	aseHeaderSize  = 12
	aseBlockHeader = 6

	aseColor      = 0x0001
	aseGroupStart = 0xC001
	aseGroupEnd   = 0xC002

	aseProcessColor = 2 // as opposed to global or spot
	aseLongestName  = math.MaxUint16 - 1
)

func decodeASE(data []byte) (*Palette, error) {
	if len(data) < aseHeaderSize {
		return nil, malformed("the Adobe swatch file ends within its header")
	}
	if version := binary.BigEndian.Uint16(data[4:]); version != aseVersion {
		return nil, unsupported("version %d of Adobe Swatch Exchange", version)
	}
	p, groups := new(Palette), 0
	blocks, rest := binary.BigEndian.Uint32(data[8:]), data[aseHeaderSize:]
	for i := range blocks {
		if len(rest) < aseBlockHeader || int64(binary.BigEndian.Uint32(rest[2:])) > int64(len(rest)-aseBlockHeader) {
			return nil, malformed("the Adobe swatch file ends after %d of its %d blocks", i, blocks)
		}
		end := aseBlockHeader + int(binary.BigEndian.Uint32(rest[2:]))
		name, value := cutASEName(rest[aseBlockHeader:end])
		switch binary.BigEndian.Uint16(rest) {
		case aseGroupStart:
			p.Name = name
			groups++
		case aseColor:
			c, err := decodeASEColor(value, len(p.Swatches)+1)
			if err != nil {
				return nil, err
			}
			p.add(c, name)
		}
		rest = rest[end:]
	}
	if groups > 1 { // no one group names the whole
		p.Name = ""
	}
	return p, nil
}

// cutASEName splits off a counted UTF-16 string. Some writers leave out its
// terminator, or a group's whole name.
func cutASEName(body []byte) (name string, rest []byte) {
	if len(body) < 2 {
		return "", nil
	}
	units := make([]uint16, min(int(binary.BigEndian.Uint16(body)), len(body)/2-1))
	for i := range units {
		units[i] = binary.BigEndian.Uint16(body[2+2*i:])
	}
	return strings.TrimRight(string(utf16.Decode(units)), "\x00"), body[2+2*len(units):]
}

// aseModels holds each colour model's number of channels and its conversion.
var aseModels = map[string]struct {
	channels int
	toRGB    func(v [4]float64) (r, g, b float64)
}{
	"RGB ": {3, func(v [4]float64) (r, g, b float64) { return v[0], v[1], v[2] }},
	"GRAY": {1, func(v [4]float64) (r, g, b float64) { return v[0], v[0], v[0] }},
	"LAB ": {3, func(v [4]float64) (r, g, b float64) { return labToRGB(100*v[0], v[1], v[2]) }},
	"CMYK": {4, func(v [4]float64) (r, g, b float64) {
		return (1 - v[0]) * (1 - v[3]), (1 - v[1]) * (1 - v[3]), (1 - v[2]) * (1 - v[3])
	}},
}

func decodeASEColor(value []byte, number int) (color.NRGBA, error) {
	tag := string(value[:min(len(value), 4)])
	model, known := aseModels[strings.ToUpper(tag)]
	if len(value) < 4+4*model.channels {
		return color.NRGBA{}, malformed("swatch %d is cut short", number)
	}
	if !known {
		return color.NRGBA{}, unsupported("swatch %d has the colour model %q", number, tag)
	}
	var v [4]float64
	for i := range model.channels {
		v[i] = float64(math.Float32frombits(binary.BigEndian.Uint32(value[4+4*i:])))
	}
	r, g, b := model.toRGB(v)
	if math.IsNaN(r + g + b) {
		return color.NRGBA{}, malformed("swatch %d has a value that is not a number", number)
	}
	level := func(v float64) uint8 { return uint8(math.Round(255 * min(max(v, 0), 1))) }
	return rgb([]byte{level(r), level(g), level(b)}), nil
}

// labToRGB converts CIELAB under D50, as Adobe uses it, to sRGB.
func labToRGB(lightness, aAxis, bAxis float64) (r, g, b float64) {
	expand := func(t float64) float64 {
		if t > 6.0/29 {
			return t * t * t
		}
		return (t - 4.0/29) * 108 / 841
	}
	compress := func(v float64) float64 {
		if v <= 0.0031308 {
			return 12.92 * v
		}
		return 1.055*math.Pow(v, 1/2.4) - 0.055
	}
	t := (lightness + 16) / 116
	x, y, z := 0.96422*expand(t+aAxis/500), expand(t), 0.82521*expand(t-bAxis/200)
	// The matrix includes the Bradford adaptation from D50 to D65.
	return compress(3.1338561*x - 1.6168667*y - 0.4906146*z),
		compress(-0.9787684*x + 1.9161415*y + 0.0334540*z),
		compress(0.0719453*x - 0.2289914*y + 1.4052427*z)
}

// encodeASE writes the swatches, in a group if the palette has a name.
func encodeASE(p *Palette) ([]byte, error) {
	var blocks [][]byte
	add := func(kind uint16, body []byte) {
		header := binary.BigEndian.AppendUint32(binary.BigEndian.AppendUint16(nil, kind), uint32(len(body)))
		blocks = append(blocks, append(header, body...))
	}
	if p.Name != "" {
		add(aseGroupStart, encodeASEName(p.Name))
	}
	for _, s := range p.Swatches {
		body := append(encodeASEName(s.Name), "RGB "...)
		for _, v := range []uint8{s.Color.R, s.Color.G, s.Color.B} {
			body = binary.BigEndian.AppendUint32(body, math.Float32bits(float32(v)/255))
		}
		add(aseColor, binary.BigEndian.AppendUint16(body, aseProcessColor))
	}
	if p.Name != "" {
		add(aseGroupEnd, nil)
	}
	header := binary.BigEndian.AppendUint32([]byte(aseSignature), aseVersion<<16)
	header = binary.BigEndian.AppendUint32(header, uint32(len(blocks)))
	return append(header, slices.Concat(blocks...)...), nil
}

func encodeASEName(name string) []byte {
	units := utf16.Encode([]rune(name))
	units = append(units[:min(len(units), aseLongestName)], 0)
	b := binary.BigEndian.AppendUint16(nil, uint16(len(units)))
	for _, u := range units {
		b = binary.BigEndian.AppendUint16(b, u)
	}
	return b
}
