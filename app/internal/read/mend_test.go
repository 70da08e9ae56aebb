package read

import (
	"bytes"
	"compress/zlib"
	"fmt"
	"image"
	"image/gif"
	"io"
	"slices"
	"strings"
	"testing"

	"smidge/app/internal/picture"
	"smidge/testdata/fixture"
)

const pngHeaderEnd = 33

// pngParts splits a file of package png's into what precedes its pixels, and its filtered rows.
func pngParts(t *testing.T, file []byte) (start, rows []byte) {
	var compressed []byte
	for rest := file[8:]; len(rest) > 0; {
		length := int(rest[1])<<16 | int(rest[2])<<8 | int(rest[3])
		if string(rest[4:8]) == "IDAT" {
			compressed = append(compressed, rest[8:][:length]...)
		}
		rest = rest[12+length:]
	}
	r, err := zlib.NewReader(bytes.NewReader(compressed))
	fixture.Must(t, err)
	rows, err = io.ReadAll(r)
	fixture.Must(t, err)
	return file[:bytes.Index(file, []byte("IDAT"))-4], rows
}

func flipLastBit(data []byte) []byte {
	data = slices.Clone(data)
	data[len(data)-1] ^= 1
	return data
}

func wantMended(t *testing.T, file []byte, want image.Image, fault string) {
	t.Helper()
	p := load(t, file)
	fixture.SamePixels(t, p.Image, want)
	fixture.Contains(t, strings.Join(p.Notes, "\n"), fault)
	if p.Partial {
		t.Error("a mended picture is whole")
	}
}

func TestFaultyPNGs(t *testing.T) {
	large := image.NewNRGBA(image.Rect(0, 0, 600, 500)) // is inflated on another core
	copy(large.Pix[500_000:], fixture.Photo(200, 200).Pix)
	for _, img := range []*image.NRGBA{fixture.Sprite(1), large} {
		file := fixture.PNG(t, img)
		if p := load(t, file); p.Notes != nil || !picture.Equal(p.Image, img) {
			t.Errorf("a sound file gave other pixels, or the notes %q", p.Notes)
		}
		start, rows := pngParts(t, file)
		stream, end := fixture.Zlib(t, rows), chunk("IEND")
		pixels := chunk("IDAT", stream...)
		build := func(chunks ...[]byte) []byte { return slices.Concat(start, slices.Concat(chunks...)) }

		wantMended(t, build(flipLastBit(chunk("tEXt", 'a', 0)), pixels, end), img, "checksum")
		wantMended(t, build(chunk("tRNS", 0, 0, 0, 0, 0, 0), pixels, end), img, "tRNS")
		wantMended(t, build(pixels), img, "no end marker")
		wantMended(t, build(chunk("IDAT", fixture.Zlib(t, append(rows, 1, 2))...), end), img, "surplus")
		wantMended(t, build(chunk("IDAT", slices.Concat(stream, make([]byte, 5000))...), end), img, "surplus")

		for _, c := range []struct {
			cause  string
			pixels []byte
		}{
			{"truncated", chunk("IDAT", fixture.Zlib(t, rows[:len(rows)-1])...)},
			{"truncated", chunk("IDAT", stream[:len(stream)/2]...)},
			{"checksum", flipLastBit(pixels)},
			{"checksum", chunk("IDAT", flipLastBit(stream)...)},
			{"damaged", chunk("IDAT", fixture.Zlib(t, append([]byte{9}, rows[1:]...))...)},
		} {
			_, err := loadNamed(t, ".png", build(c.pixels, end))
			fixture.Contains(t, fmt.Sprint(err), c.cause)
		}
	}
}

func TestFaultyJPEGs(t *testing.T) {
	file := fixture.JPEG(t, fixture.Photo(40, 30))
	want, unended := load(t, file).Image, file[:len(file)-2]
	wantMended(t, unended, want, "no end marker")
	trailer := []byte("\x00\x00Image_UTC_Data\xff\xc0\x00\x03\x00SEFT")
	wantMended(t, slices.Concat(unended, trailer), want, "no end marker")
	tables, scan := bytes.Index(file, []byte("\xff\xc4")), bytes.Index(file, []byte("\xff\xda"))
	wantMended(t, slices.Concat(file[:tables], file[scan:]), want, "no Huffman tables")
}

func TestAGIFScreenGrowsToHoldItsFrame(t *testing.T) {
	var file bytes.Buffer
	fixture.Must(t, gif.Encode(&file, checks(), nil))
	for _, side := range []int{0, 5} {
		copy(file.Bytes()[6:], fixture.Fields("22", side, side))
		wantMended(t, file.Bytes(), checks(), "larger than its screen")
	}
	wantMended(t, file.Bytes()[:file.Len()-1], checks(), "no end marker")
}

func TestRunLengthsThatStopEarlyAreRefused(t *testing.T) {
	_, err := loadNamed(t, ".bmp", bmpFile(40, 9, 8, 1, nil, "\x00\x00\x00\x00", "\x03\x00"))
	fixture.Contains(t, fmt.Sprint(err), "truncated")
}

func TestOrientationTagsInPNGAndWebP(t *testing.T) {
	png, webp := fixture.PNG(t, checks()), testFile(t, "still.webp")
	for orientation := 1; orientation <= 8; orientation++ {
		exif := slices.Concat([]byte("II*\x00"), fixture.Fields("4222444", 8, 1, 0x112, 3, 1, orientation, 0))
		contents := slices.Concat(
			[]byte("WEBPVP8X"), fixture.Fields("4433", 10, 8, checks().Rect.Dx()-1, checks().Rect.Dy()-1),
			webp[12:], []byte("EXIF"), fixture.Fields("4", len(exif)), exif)
		for _, file := range [][]byte{
			slices.Concat(png[:pngHeaderEnd], chunk("eXIf", exif...), png[pngHeaderEnd:]),
			slices.Concat([]byte("RIFF"), fixture.Fields("4", len(contents)), contents),
		} {
			fixture.SamePixels(t, load(t, file).Image, picture.Upright(checks(), orientation))
		}
	}
}
