package picture

import (
	"bytes"
	"encoding/binary"
	"image/png"
	"slices"
	"testing"

	"github.com/klauspost/compress/zlib"

	"smidge/testdata/fixture"
)

func TestSmallPNGsMatchPackagePNG(t *testing.T) {
	taken := 0
	for _, path := range slices.Concat(fixture.Samples(t, "images/pngsuite/*.png"), fixture.Samples(t, "images/pixelart/*.png")) {
		data := fixture.Read(t, path)
		if img := decodeSmallPNG(data); img != nil {
			taken++
			fixture.SamePixels(t, img, fixture.Decode(t, data))
		}
	}
	if taken < 70 {
		t.Errorf("only %d files took the short way", taken)
	}
}

func TestAnyDamageIsLeftToPackagePNG(t *testing.T) {
	data := fixture.PNG(t, fixture.Sprite(1))
	for i := range data {
		data[i] ^= 1
		if decodeSmallPNG(data) != nil || decodeSmallPNG(data[:i]) != nil {
			t.Errorf("damage at byte %d went unnoticed", i)
		}
		data[i] ^= 1
	}
	fixture.SamePixels(t, decodeSmallPNG(data), fixture.Sprite(1))
}

// FuzzSmallPNG builds its files from parts, so that their checksums hold.
func FuzzSmallPNG(f *testing.F) {
	f.Add(uint8(1), uint8(2), uint8(8), uint8(pngRGBA), []byte{}, []byte{}, []byte{1, 2, 3, 4, 5, 4, 9, 8, 7, 6})
	f.Add(uint8(2), uint8(1), uint8(8), uint8(pngRGB), []byte{}, []byte{}, []byte{3, 2, 3, 4, 5, 6, 7})
	f.Add(uint8(3), uint8(2), uint8(1), uint8(pngIndexed), []byte{1, 2, 3, 4, 5, 6}, []byte{7}, []byte{0, 0xA0, 2, 0x20})
	f.Fuzz(func(t *testing.T, width, height, depth, colorType uint8, palette, alphas, rows []byte) {
		var compressed bytes.Buffer
		w, err := zlib.NewWriterLevel(&compressed, zlib.NoCompression)
		fixture.Must(t, err)
		_, err = w.Write(rows)
		fixture.Must(t, err)
		fixture.Must(t, w.Close())
		header := binary.BigEndian.AppendUint64(nil, uint64(width)<<32|uint64(height))
		data := slices.Concat([]byte("\x89PNG\r\n\x1a\n"), chunk("IHDR", append(header, depth, colorType, 0, 0, 0)...))
		for i, body := range [][]byte{palette, alphas, compressed.Bytes()} {
			if len(body) > 0 {
				data = append(data, chunk([]string{"PLTE", "tRNS", "IDAT"}[i], body...)...)
			}
		}
		data = append(data, chunk("IEND")...)

		if img := decodeSmallPNG(data); img != nil {
			want, err := png.Decode(bytes.NewReader(data))
			fixture.Must(t, err)
			if _, err := normalize(img); err == nil {
				fixture.SamePixels(t, img, want)
			}
		}
	})
}
