// Package profile converts colours from an ICC profile's space to sRGB.
//
// The intent is relative colorimetric, and colours outside sRGB are clipped, as browsers do.
package profile

import (
	"bytes"
	"encoding/binary"
	"errors"
	"image"
	"math"
	"slices"

	"smidge/app/internal/work"

	"github.com/kovidgoyal/imaging/prism/meta/icc"
)

// A Profile is a colour space. It is safe for concurrent use.
type Profile struct {
	channels int // 1 for grey, 3 for RGB or 4 for CMYK
	// convert changes pixels of four bytes in place. CMYK becomes opaque RGBA.
	convert func(pix []byte)
}

// errUnusable means that a profile is damaged, or of a kind that is not understood.
var errUnusable = errors.New("the colour profile is unusable")

// Parse reads an ICC profile.
func Parse(data []byte) (p *Profile, err error) {
	if !lengthsFit(data) {
		return nil, errUnusable
	}
	// Package icc indexes its tables without checking them.
	defer func() {
		if recover() != nil {
			p, err = nil, errUnusable
		}
	}()
	parsed, err := icc.DecodeProfile(bytes.NewReader(data))
	if err != nil {
		return nil, errUnusable
	}
	p = &Profile{channels: len(parsed.Header.DataColorSpace.BlackPoint())}
	hasTable := parsed.TagTable.Has(icc.AToB0TagSignature) || parsed.TagTable.Has(icc.AToB1TagSignature)
	if p.channels == 3 && !hasTable {
		p.convert, err = byMatrix(parsed)
	} else {
		p.convert, err = byPipeline(parsed, p.channels)
	}
	if err != nil {
		return nil, errUnusable
	}
	p.convert(probes()) // a bad table panics here rather than amid a picture
	return p, nil
}

// lengthsFit checks the counts that package icc allocates for before it reads.
func lengthsFit(data []byte) bool {
	const headerSize, entrySize = 132, 12
	number := func(b []byte) int64 { return int64(binary.BigEndian.Uint32(b)) }
	size := int64(len(data))
	if size < headerSize || headerSize+entrySize*number(data[128:]) > size {
		return false
	}
	for entry := range slices.Chunk(data[headerSize:][:entrySize*number(data[128:])], entrySize) {
		if number(entry[4:])+number(entry[8:]) > size {
			return false
		}
	}
	// Curves also lie within other tags. Text that happens to match has no count of this size.
	for rest := data; ; {
		_, rest, _ = bytes.Cut(rest, []byte("curv"))
		if len(rest) < 8 {
			return true
		}
		if rest[0] < ' ' && 2*number(rest[4:]) > size {
			return false
		}
	}
}

// probes returns pixels spread over the whole space.
func probes() (pix []byte) {
	levels := []byte{0, 8, 32, 64, 128, 192, 255}
	for _, r := range levels {
		for _, g := range levels {
			for _, b := range levels {
				pix = append(pix, r, g, b, r)
			}
		}
	}
	return pix
}

// IsSRGB reports whether converting would change nothing that can be seen.
// It goes by effect, because sRGB has dozens of profiles.
func (p *Profile) IsSRGB() bool {
	const tolerance = 2
	before, after := probes(), probes()
	p.convert(after)
	for i := range before {
		want := before[i]
		if p.IsGray() {
			want = before[i&^3]
		}
		if math.Abs(float64(after[i])-float64(want)) > tolerance {
			return false
		}
	}
	return true
}

// IsGray reports whether the profile is for pictures with no colour.
func (p *Profile) IsGray() bool { return p.channels == 1 }

// IsCMYK reports whether the profile is for inks, and so for [Profile.FromInks].
func (p *Profile) IsCMYK() bool { return p.channels == 4 }

// Convert changes pixels of red, green, blue and alpha to sRGB, in place.
func (p *Profile) Convert(pix []byte) {
	pixels := len(pix) / 4
	work.InBands(pixels, pixels, func(from, to int) { p.convert(pix[4*from : 4*to]) })
}

// FromInks converts img to sRGB, taking over its memory.
func (p *Profile) FromInks(img *image.CMYK) *image.NRGBA {
	p.Convert(img.Pix)
	return &image.NRGBA{Pix: img.Pix, Stride: img.Stride, Rect: img.Rect}
}

// byPipeline serves any profile, slowly.
func byPipeline(parsed *icc.Profile, channels int) (func([]byte), error) {
	const compensateBlack, clamp, mapGamut, optimize = true, true, false, true
	intent := icc.RelativeColorimetricRenderingIntent
	pipeline, err := parsed.CreateTransformerToSRGB(intent, compensateBlack, channels, clamp, mapGamut, optimize)
	if err != nil {
		return nil, err
	}
	return func(pix []byte) {
		in, out := make([]float64, 4), make([]float64, 4)
		for pixel := range slices.Chunk(pix, 4) {
			for i := range channels {
				in[i] = float64(pixel[i]) / 255
			}
			pipeline.TransformGeneral(out, in)
			for i := range 3 {
				pixel[i] = byte(math.Round(255 * min(max(out[i], 0), 1)))
			}
			if channels == 4 {
				pixel[3] = 0xFF
			}
		}
	}, nil
}
