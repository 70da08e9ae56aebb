package read

import (
	"bytes"
	"image"
	"path/filepath"
	"slices"
	"testing"

	"smidge/app/internal/picture"
	"smidge/app/internal/read/profile"
	"smidge/testdata/fixture"
)

// fuzz checks that whatever is read is in this package's forms. It starts from seeds and the format's test files.
func fuzz(f *testing.F, extension string, seeds ...[]byte) {
	f.Setenv("PATH", f.TempDir()) // ImageMagick has fuzzers of its own
	paths, _ := filepath.Glob(filepath.Join(fixture.Root(f), "testdata", "pictures", "*"+extension))
	for _, path := range paths {
		f.Add(fixture.Read(f, path))
	}
	for _, seed := range seeds {
		f.Add(seed)
	}
	format := ForExtension(extension)
	f.Fuzz(func(t *testing.T, data []byte) {
		const mostPixels = 1 << 18
		Detect(data)
		if format.EstimateFrames(bytes.NewReader(data), int64(len(data))) < 1 {
			t.Error("no frames are expected")
		}
		if size, _ := format.Size(bytes.NewReader(data)); size.X*size.Y > mostPixels {
			return
		}
		p, err := Load(t.Context(), data, format, nil)
		if err != nil {
			return
		}
		frames, size := []image.Image{p.Image}, p.Image.Bounds().Size()
		if size.X*size.Y*p.FrameCount() <= mostPixels {
			if a, err := p.Animation(t.Context()); err == nil {
				frames = append(frames, a.Frames...)
			}
		}
		for _, frame := range frames {
			if frame.Bounds() != (image.Rectangle{Max: size}) || len(picture.NRGBA(frame).Pix) == 0 {
				t.Errorf("a frame's bounds are %v in a picture of %v", frame.Bounds(), size)
			}
		}
	})
}

func FuzzPNG(f *testing.F)  { fuzz(f, ".png", fixture.PNG(f, checks()), apng(f, false, apngFrames...)) }
func FuzzJPEG(f *testing.F) { fuzz(f, ".jpg", fixture.JPEG(f, checks())) }
func FuzzGIF(f *testing.F)  { fuzz(f, ".gif", encodeGIF(f, walkingGIF())) }
func FuzzBMP(f *testing.F)  { fuzz(f, ".bmp", bmpFile(124, 3, 8, 1, nil, "rgb0", "\x03\x00")) }
func FuzzTIFF(f *testing.F) {
	fuzz(f, ".tif", []byte("II+\x00\x08\x00\x00\x00\x10\x00\x00\x00\x00\x00\x00\x00"))
}
func FuzzWebP(f *testing.F) { fuzz(f, ".webp") }
func FuzzXBM(f *testing.F)  { fuzz(f, ".xbm", simpleFiles()["XBM"]) }
func FuzzTGA(f *testing.F)  { fuzz(f, ".tga", simpleFiles()["TGA"], tgaFile(10, 2, 1, 16, 1, "\x81ab")) }
func FuzzPCX(f *testing.F) {
	fuzz(f, ".pcx", simpleFiles()["PCX"], pcxFile(3, 1, 4, 8, 1, "", "\xc4a"))
}
func FuzzQOI(f *testing.F) { fuzz(f, ".qoi", simpleFiles()["QOI"]) }

func FuzzNetpbm(f *testing.F) {
	fuzz(f, ".pbm", simpleFiles()["PBM"], simpleFiles()["PPM"], []byte("P2 1 2 999 #\n1 2"),
		[]byte("P7 WIDTH 1 HEIGHT 1 DEPTH 4 MAXVAL 255 TUPLTYPE CMYK ENDHDR cmyk"))
}

func FuzzHEIF(f *testing.F) {
	box := func(kind string, parts ...string) string {
		body := ""
		for _, part := range parts {
			body += part
		}
		return string([]byte{0, 0, 0, byte(8 + len(body))}) + kind + body
	}
	const zero = "\x00\x00\x00\x00"
	properties := box("ipco", box("ispe", zero, "\x00\x00\x00\x08\x00\x00\x00\x08"), box("colr", "nclx\x00\x0c"))
	associations := box("ipma", zero, "\x00\x00\x00\x01\x00\x01\x02\x01\x82")
	meta := box("meta", zero, box("pitm", zero, "\x00\x01"), box("iprp", properties, associations))
	fuzz(f, ".heic", []byte(box("ftyp", "heic", zero)+meta+box("mdat", "pixels")))
}

func FuzzAseprite(f *testing.F) {
	tile := fixture.Zlib(f, []byte("rgba"))
	fuzz(f, ".aseprite", fixture.Aseprite(f, fixture.WalkingSprite()), spriteOf(image.Pt(2, 2), 3,
		fixture.AsepriteChunk(0x0004, []byte{1, 0, 0, 1, 1, 2, 3}),
		fixture.AsepriteChunk(0x2023, fixture.Fields("444228824", 0, 2, 1, 1, 1, 0, 0, 0, len(tile)), tile),
		layerChunk(visibleLayer, groupLayer, 0, 12, 200), layerChunk(visibleLayer, imageLayer, 1, 1, 255),
		layerChunk(visibleLayer, tilemapLayer, 1, 6, 255), rawCel(1, 0, 128, 1, "102030 405060"),
		celChunk(2, 0, 255, 3, 0, fixture.Fields("222444482", 1, 1, 32, 0, 1, 2, 4, 0, 0), tile)))
}

func FuzzProfile(f *testing.F) {
	f.Add(displayP3())
	f.Add(iccProfile("GRAY", map[string][]float64{"kTRC": {1.8}}))
	pixels := fixture.Photo(8, 8).Pix
	f.Fuzz(func(t *testing.T, data []byte) {
		parsed, err := profile.Parse(data)
		if err != nil {
			return
		}
		converted := slices.Clone(pixels)
		parsed.Convert(converted)
		if converted[3] != 0xFF {
			t.Error("an opaque pixel became translucent")
		}
	})
}
