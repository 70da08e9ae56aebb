package platform

import (
	"bytes"
	"encoding/binary"
	"image"
	"image/png"
	"testing"

	"smidge/testdata/fixture"
)

const (
	rgbMasks  = "\x00\x00\xff\x00" + "\x00\xff\x00\x00" + "\xff\x00\x00\x00"
	rgbaMasks = rgbMasks + "\x00\x00\x00\xff"
)

// bitmap makes one of 1x2 pixels. The masks are the start of what a longer header adds.
func bitmap(header bitmapHeader, masks, rest string) []byte {
	header.Width, header.Planes = 1, 1
	if header.Height == 0 {
		header.Height = 2
	}
	data := make([]byte, header.HeaderSize)
	n, _ := binary.Encode(data, binary.LittleEndian, header) // it fits
	copy(data[n:], masks)
	return append(data, rest...)
}

// Rows are stored from the bottom, as blue, green, red and a byte that may be unused.
const (
	blueUnderRed = "\xff\x00\x00\x00" + "\x00\x00\xff\x00"
	redOverBlue  = "\xff\x00\x00\xff" + "\x00\x00\xff\xff"
)

var bitmaps = map[string]struct {
	data []byte
	want string
}{
	"24 bits":    {bitmap(bitmapHeader{HeaderSize: 40, Bits: 24}, "", blueUnderRed), redOverBlue},
	"32 bits":    {bitmap(bitmapHeader{HeaderSize: 40, Bits: 32}, "", blueUnderRed), redOverBlue},
	"spare room": {bitmap(bitmapHeader{HeaderSize: 40, Bits: 32}, "", blueUnderRed+"12345678"), redOverBlue},
	"stray bytes where alpha would be": {
		bitmap(bitmapHeader{HeaderSize: 40, Bits: 32}, "", "\xff\x00\x00\x00\x00\x00\xff\x80"), redOverBlue},
	"from the top": {
		bitmap(bitmapHeader{HeaderSize: 40, Bits: 24, Height: -2}, "", "\x00\x00\xff\x00\xff\x00\x00\x00"),
		redOverBlue},
	"a screenshot": {
		bitmap(bitmapHeader{HeaderSize: 40, Bits: 32, Compression: 3}, "", rgbMasks+blueUnderRed), redOverBlue},
	"masks twice": {
		bitmap(bitmapHeader{HeaderSize: 124, Bits: 32, Compression: 3}, rgbMasks, rgbMasks+blueUnderRed), redOverBlue},
	"alpha that is declared but unused": {
		bitmap(bitmapHeader{HeaderSize: 124, Bits: 32, Compression: 3}, rgbaMasks, blueUnderRed), redOverBlue},
	"alpha": {
		bitmap(bitmapHeader{HeaderSize: 124, Bits: 32, Compression: 3}, rgbaMasks, "\xff\x00\x00\x80\x00\x00\xff\xff"),
		"\xff\x00\x00\xff\x00\x00\xff\x80"},
	"a whole palette": {
		bitmap(bitmapHeader{HeaderSize: 40, Bits: 1}, "", blueUnderRed+"\x00...\x80..."), redOverBlue},
	"a short palette": {
		bitmap(bitmapHeader{HeaderSize: 40, Bits: 8, ColorCount: 2}, "", blueUnderRed+"\x00...\x01..."), redOverBlue},
}

func TestClipboardBitmapsBecomePNGs(t *testing.T) {
	for name, c := range bitmaps {
		t.Run(name, func(t *testing.T) {
			file, err := bitmapToPNG(c.data)
			fixture.Must(t, err)
			got, err := png.Decode(bytes.NewReader(file))
			fixture.Must(t, err)
			fixture.SamePixels(t, got, &image.NRGBA{Pix: []byte(c.want), Stride: 4, Rect: image.Rect(0, 0, 1, 2)})
		})
	}
}

func FuzzBitmap(f *testing.F) {
	for _, c := range bitmaps {
		f.Add(c.data)
		f.Add(c.data[:len(c.data)-9])
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if file, err := bitmapToPNG(data); err == nil {
			_, err = png.DecodeConfig(bytes.NewReader(file))
			fixture.Must(t, err)
		}
	})
}
