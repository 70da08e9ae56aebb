package read

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"image"
	"image/color"
	"image/gif"
	"image/png"
	"io"
	"maps"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"golang.org/x/image/bmp"
	"golang.org/x/image/tiff"

	"smidge/app/internal/picture"
	"smidge/codec/fci"
	"smidge/codec/pie"
	"smidge/testdata/fixture"
)

func load(t *testing.T, data []byte) *Picture {
	t.Helper()
	format := Detect(data)
	if format == nil {
		t.Fatal("the format was not recognised")
	}
	p, err := Load(t.Context(), data, format, nil)
	fixture.Must(t, err)
	return p
}

// checks is black and white, which every format holds.
func checks() *image.Paletted {
	img := image.NewPaletted(image.Rect(0, 0, 21, 9), picture.NewPalette([]color.NRGBA{picture.Black, picture.White}))
	for i := range img.Pix {
		img.Pix[i] = uint8(i / 4 % 2)
	}
	return img
}

func losslessFiles(t *testing.T) map[string][]byte {
	files := map[string][]byte{}
	for name, encode := range map[string]func(io.Writer, image.Image) error{
		"PNG": png.Encode, "BMP": bmp.Encode, "FCI": fci.Encode, "PIE": pie.Encode,
		"GIF":  func(w io.Writer, m image.Image) error { return gif.Encode(w, m, nil) },
		"TIFF": func(w io.Writer, m image.Image) error { return tiff.Encode(w, m, nil) },
	} {
		var file bytes.Buffer
		fixture.Must(t, encode(&file, checks()))
		files[name] = file.Bytes()
	}
	return files
}

func TestFormatsAreRecognisedByContent(t *testing.T) {
	for name, data := range losslessFiles(t) {
		t.Run(name, func(t *testing.T) {
			p := load(t, data)
			fixture.SamePixels(t, p.Image, checks())
			if Detect(data).Name != name || p.Partial {
				t.Errorf("taken for %s, with notes %q", Detect(data).Name, p.Notes)
			}
		})
	}
	for _, text := range []string{
		"", "BMW for sale, one careful owner", "PIE recipe", "FC Barcelona", "P1 tickets come first", "P4 2 go",
		"qoif is the signature", strings.Repeat("\n", 200), string(make([]byte, 200)), "ASEF\x00\x01\x00\x00",
		"#define lcd_width 8\n#define lcd_height 1\nchar lcd_bits[] = {0};",
		"\x00\x00\x00\x14ftypisom\x00\x00\x00\x00mp41",
	} {
		if format := Detect([]byte(text)); format != nil {
			t.Errorf("%q was taken for %s", text, format.Name)
		}
	}
}

func TestEveryTruncationIsRefusedOrWhole(t *testing.T) {
	files := losslessFiles(t)
	maps.Copy(files, simpleFiles())
	files["Aseprite"] = fixture.Aseprite(t, fixture.WalkingSprite())
	files["JPEG"] = fixture.JPEG(t, checks())
	files["WebP"] = testFile(t, "still.webp")
	files["animated WebP"] = testFile(t, "animated.webp")
	for name, data := range files {
		format := cmp.Or(Detect(data), ForExtension("."+name))
		whole, err := Load(t.Context(), data, format, nil)
		fixture.Must(t, err)
		for n := range data {
			// What follows the pixels may go unmissed.
			p, err := Load(t.Context(), data[:n:n], format, nil)
			if err == nil && !picture.Equal(p.Image, whole.Image) {
				t.Errorf("%s cut to %d of %d bytes gave other pixels", name, n, len(data))
			}
		}
		for _, n := range []int{len(data) / 3, len(data) / 2, len(data) * 4 / 5} {
			_, err := Load(t.Context(), data[:n:n], format, nil)
			if name != "animated WebP" && !strings.Contains(fmt.Sprint(err), "truncated") {
				t.Errorf("%s cut to %d of %d bytes gave %v", name, n, len(data), err)
			}
		}
	}
}

func testFile(t *testing.T, name string) []byte {
	return fixture.Read(t, filepath.Join(fixture.Root(t), "testdata", "pictures", name))
}

func TestEXIFPhotosComeOutUpright(t *testing.T) {
	thumbnail := func(data []byte) image.Image {
		return picture.Resize(load(t, data).Image, image.Pt(90, 60), picture.Average)
	}
	want := thumbnail(fixture.Sample(t, "images/exif/Landscape_1.jpg"))
	xmp := []byte("\xff\xe1\x00\x23http://ns.adobe.com/xap/1.0/\x00<x/>")
	for _, path := range fixture.Samples(t, "images/exif/*.jpg") {
		data := fixture.Read(t, path)
		// The photos differ only in the digit written on them. A wrong turn gives under 15 dB.
		if psnr := fixture.PSNR(want, thumbnail(slices.Concat(data[:2], xmp, data[2:]))); psnr < 24 {
			t.Errorf("%s is %.1f dB from upright", filepath.Base(path), psnr)
		}
	}
}

func TestAnAnimationGivesItsFirstFrame(t *testing.T) {
	second := checks()
	clear(second.Pix)
	var animated bytes.Buffer
	fixture.Must(t, gif.EncodeAll(&animated, &gif.GIF{Image: []*image.Paletted{checks(), second}, Delay: []int{1, 1}}))
	still := fixture.PNG(t, checks())
	for name, data := range map[string][]byte{
		"GIF":  animated.Bytes(),
		"APNG": slices.Concat(still[:33], chunk("acTL", 0, 0, 0, 2, 0, 0, 0, 0), still[33:]),
		"WebP": testFile(t, "animated.webp"),
	} {
		t.Run(name, func(t *testing.T) {
			p := load(t, data)
			fixture.SamePixels(t, p.Image, checks())
			if !slices.Equal(p.Notes, []string{NoteFirstFrame}) {
				t.Errorf("the notes are %q", p.Notes)
			}
		})
	}
}

func TestFilesOfOtherPrograms(t *testing.T) {
	for _, name := range []string{"still.webp", "1-bit.bmp", "fax.tif"} {
		t.Run(name, func(t *testing.T) { fixture.SamePixels(t, load(t, testFile(t, name)).Image, checks()) })
	}
}

func chunk(kind string, body ...byte) []byte {
	data := slices.Concat(binary.BigEndian.AppendUint32(nil, uint32(len(body))), []byte(kind), body)
	return binary.BigEndian.AppendUint32(data, crc32.ChecksumIEEE(data[4:]))
}

func TestBadFilesNameTheirCause(t *testing.T) {
	claiming := func(width, height uint32) []byte {
		data := fixture.PNG(t, checks())
		header := binary.BigEndian.AppendUint32(binary.BigEndian.AppendUint32(nil, width), height)
		return slices.Concat(data[:8], chunk("IHDR", append(header, data[24:29]...)...), data[33:])
	}
	still := fixture.PNG(t, checks())
	for cause, data := range map[string][]byte{
		"limit of 128 megapixels": claiming(20000, 20000),
		"cannot hold 11000x11000": claiming(11000, 11000),
		"WebP file is truncated": []byte("RIFF\x1e\x00\x00\x00WEBPVP8 \x12\x00\x00\x00" +
			"\x90\x00\x00\x9d\x01\x2a\xf8\x2a\xf8\x2a\x00\x00\x00\x00\x00\x00\x00\x00"),
		"truncated":           still[:len(still)-20],
		"outside the palette": slices.Concat(still[:33], chunk("PLTE", 0, 0, 0), still[33+18:]),
		"zero":                []byte("GIF89a\x00\x00\x00\x00\x00\x00\x00"),
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := Load(t.Context(), data, Detect(data), nil)
		runtime.ReadMemStats(&after)
		if err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("got %v, want %q", err, cause)
		}
		if spent := after.TotalAlloc - before.TotalAlloc; spent > 1<<20 {
			t.Errorf("%s: %d bytes were allocated first", cause, spent)
		}
	}
}
