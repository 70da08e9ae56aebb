package read

import (
	"fmt"
	"image"
	"image/color"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"smidge/app/internal/picture"
	"smidge/testdata/fixture"
)

// rowsOf makes a picture from rows of colours written RRGGBB or RRGGBBAA.
func rowsOf(rows ...string) *image.NRGBA {
	img := image.NewNRGBA(image.Rect(0, 0, len(strings.Fields(rows[0])), len(rows)))
	for y, row := range rows {
		for x, text := range strings.Fields(row) {
			var c color.NRGBA
			_, _ = fmt.Sscanf(text+"ff", "%02x%02x%02x%02x", &c.R, &c.G, &c.B, &c.A)
			img.SetNRGBA(x, y, c)
		}
	}
	return img
}

func pcxFile(version, bits, planes, width, stride int, colors, pixels string) []byte {
	header := make([]byte, 128)
	copy(header, fixture.Fields("11112222", 0x0A, version, 1, bits, 0, 0, width-1, 0))
	copy(header[16:], colors)
	copy(header[65:], fixture.Fields("12", planes, stride))
	return append(header, pixels...)
}

func tgaFile(kind, width, height, bits, descriptor int, pixels string) []byte {
	return append(fixture.Fields("1114142211", 0, 0, kind, 0, 0, 0, width, height, bits, descriptor), pixels...)
}

func qoiFile(width, height byte, operations string) []byte {
	return slices.Concat([]byte("qoif"), []byte{0, 0, 0, width, 0, 0, 0, height, 4, 0}, []byte(operations))
}

// bmpFile makes a picture of one row. The rest of its header is filled from extra.
func bmpFile(headerSize, width, bits, compression int, extra []byte, table, pixels string) []byte {
	info := make([]byte, headerSize)
	copy(info, fixture.Fields("4442244444", headerSize, width, 1, 1, bits, compression, 0, 0, 0, len(table)/4))
	copy(info[40:], extra)
	offset := 14 + headerSize + len(table)
	return slices.Concat([]byte("BM"), fixture.Fields("444", 0, 0, offset), info, []byte(table+pixels))
}

// simpleFiles holds one file of each format that has a small reader here.
func simpleFiles() map[string][]byte {
	pixels := strings.Repeat("\x01\x22\x33", 30)
	return map[string][]byte{
		"PBM": []byte("P4 24 30 " + pixels),
		"PGM": []byte("P5 9 10 255 " + pixels),
		"PPM": []byte("P6 5 6 255 " + pixels),
		"XBM": []byte("#define a_width 8\n#define a_height 30\nchar a_bits[] = {" + strings.Repeat("0x12,", 30) + "};"),
		"TGA": tgaFile(2, 5, 6, 24, 0, pixels),
		"PCX": pcxFile(5, 8, 3, 30, 30, "", pixels),
		"QOI": qoiFile(9, 10, pixels),
	}
}

func TestVariantsThatImageMagickDoesNotWrite(t *testing.T) {
	const twoColors = "\x00\x00\xff\x00" + "\xff\x00\x00\x00"
	masks := func(alpha int) []byte { return fixture.Fields("4444", 0xFF0000, 0xFF00, 0xFF, alpha) }
	for name, c := range map[string]struct {
		file []byte
		want string
	}{
		"no spaces.pbm":   {[]byte("P1\n# c\n3 1\n101"), "000000 ffffff 000000"},
		"comments.pgm":    {[]byte("P2 2#a\r1 #b\n 3\n1\n3"), "555555 ffffff"},
		"space first.pgm": {[]byte("P5 2 1 255\n\n "), "0a0a0a 202020"},
		"X10.xbm": {
			[]byte("/* { */\n#define a_width 2\n#define a_height 1\nstatic short a_bits[] = {0x0102};"),
			"ffffff 000000",
		},
		"mirrored.tga":         {tgaFile(3, 2, 1, 8, 0x10, "\x01\x02"), "020202 010101"},
		"padding.tga":          {tgaFile(10, 2, 1, 32, 0, "\x81\x01\x02\x03\x00"), "030201 030201"},
		"undeclared alpha.tga": {tgaFile(2, 1, 1, 32, 0, "\x01\x02\x03\x80"), "03020180"},
		"planes.pcx": {
			pcxFile(5, 1, 2, 3, 1, "\x00\x00\x00\x11\x11\x11\x22\x22\x22\x33\x33\x33", "\xa0\x60"),
			"111111 222222 333333",
		},
		"packed, no palette.pcx": {pcxFile(3, 4, 1, 2, 1, "", "\x1e"), "0000aa ffff55"},
		"every operation.qoi": {
			qoiFile(7, 1, "\xfe\x10\x20\x30"+"\x79"+"\xa2\x97"+"\xff\x01\x02\x03\x04"+"\x15"+"\xc1"),
			"102030 11202f 142230 01020304 102030 102030 102030",
		},
		"no alpha mask.bmp": {bmpFile(124, 1, 32, 3, masks(0), "", "\x01\x02\x03\x00"), "030201"},
		"empty alpha.bmp":   {bmpFile(124, 1, 32, 3, masks(-1<<24), "", "\x01\x02\x03\x00"), "030201"},
		"plain alpha.bmp":   {bmpFile(108, 1, 32, 0, masks(-1<<24), "", "\x01\x02\x03\x80"), "03020180"},
		"gap.bmp":           {bmpFile(40, 1, 24, 0, nil, "gap", "\x01\x02\x03\x00"), "030201"},
		"RLE4.bmp":          {bmpFile(40, 3, 4, 2, nil, twoColors, "\x03\x01\x00\x01"), "ff0000 0000ff ff0000"},
	} {
		t.Run(name, func(t *testing.T) {
			p, err := loadNamed(t, name, c.file)
			fixture.Must(t, err)
			fixture.SamePixels(t, p.Image, rowsOf(c.want))
		})
	}
}

func TestOnlyNewerFormatsYieldTheirName(t *testing.T) {
	older := []string{"PNG", "JPEG", "GIF", "BMP", "TIFF", "WebP", "FCI", "PIE"}
	for _, format := range formats {
		if format.YieldsName == slices.Contains(older, format.Name) {
			t.Errorf("%s has YieldsName %v", format.Name, format.YieldsName)
		}
	}
}

func TestAnyPixelsSurviveTheSimpleFormats(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		width, height := rapid.IntRange(1, 9).Draw(rt, "width"), rapid.IntRange(1, 9).Draw(rt, "height")
		want := image.NewNRGBA(image.Rect(0, 0, width, height))
		copy(want.Pix, rapid.SliceOfN(rapid.Byte(), len(want.Pix), len(want.Pix)).Draw(rt, "pixels"))
		want = opaque(want)
		var raw, plain, packets, operations []byte
		for c := range slices.Chunk(want.Pix, 4) {
			raw = append(raw, c[:3]...)
			plain = fmt.Appendln(plain, c[0], c[1], c[2])
			packets = append(packets, 0x80, c[2], c[1], c[0])
			operations = append(operations, 0xFE, c[0], c[1], c[2])
		}
		for name, file := range map[string][]byte{
			"raw.ppm":   fmt.Appendf(nil, "P6 %d %d 255\n%s", width, height, raw),
			"plain.ppm": fmt.Appendf(nil, "P3 %d %d 255\n%s", width, height, plain),
			"a.tga":     tgaFile(10, width, height, 24, 0x20, string(packets)),
			"a.qoi":     qoiFile(byte(width), byte(height), string(operations)),
		} {
			p, err := loadNamed(t, name, file)
			if err != nil || !picture.Equal(p.Image, want) {
				rt.Fatalf("%s gave other pixels, or %v", name, err)
			}
		}
	})
}
