package read

import (
	"bytes"
	"cmp"
	"fmt"
	"image"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/disintegration/imaging"

	"smidge/app/internal/picture"
	"smidge/app/internal/read/magick"
	"smidge/testdata/fixture"
)

func needImageMagick(t *testing.T) (program string) {
	t.Helper()
	program, err := magick.Find(t.Context())
	fixture.Need(t, "ImageMagick", err)
	return program
}

// imageMagick runs it on input, with arguments that are split at spaces.
func imageMagick(t *testing.T, input []byte, arguments string) []byte {
	t.Helper()
	return run(t, needImageMagick(t), input, arguments)
}

func run(t *testing.T, program string, input []byte, arguments string) []byte {
	t.Helper()
	var complaints bytes.Buffer
	cmd := fixture.Command(t, program, strings.Fields(arguments)...)
	cmd.Stdin, cmd.Stderr = bytes.NewReader(input), &complaints
	output, err := cmd.Output()
	if err != nil {
		t.Fatalf("%v: %v\n%s", cmd, err, &complaints)
	}
	return output
}

func loadNamed(t *testing.T, name string, data []byte) (*Picture, error) {
	return Load(t.Context(), data, cmp.Or(Detect(data), ForExtension(filepath.Ext(name))), nil)
}

func opaque(img image.Image) *image.NRGBA {
	out := fixture.Pixels(img)
	for i := 3; i < len(out.Pix); i += 4 {
		out.Pix[i] = 0xFF
	}
	return out
}

func TestAwkwardSamples(t *testing.T) {
	// These files have no alpha channel, but their answers have noise in theirs.
	noisyAlpha := []string{"bmp-rle8.bmp", "other.tga", "other.heic", "other.avif"}
	// Package jpeg repeats chroma samples where libjpeg interpolates them.
	byPackageJPEG := []string{
		"jpeg-adobergb.jpg", "jpeg-no-eoi.jpg", "jpeg-no-eoi-samsung-trailer.jpg", "jpeg-webcam-no-dht.jpg",
	}
	for _, answer := range fixture.Samples(t, "awkward/*.expected.png") {
		path := strings.TrimSuffix(answer, ".expected.png")
		name := filepath.Base(path)
		if name == "resize-thin-lines.png" {
			continue
		}
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			p, err := loadNamed(t, name, fixture.Read(t, path))
			if strings.Contains(fmt.Sprint(err), "needs ImageMagick") {
				needImageMagick(t)
			}
			fixture.Must(t, err)
			if p.Partial {
				t.Errorf("it is partial: %q", p.Notes)
			}
			want := fixture.Decode(t, fixture.Read(t, answer))
			if slices.Contains(noisyAlpha, name) {
				want = opaque(want)
			}
			switch {
			case slices.Contains(byPackageJPEG, name):
				psnr := fixture.PSNR(want, p.Image)
				t.Logf("%.1f dB", psnr)
				if psnr < 32 {
					t.Error("that is too far from the answer")
				}
			case strings.HasPrefix(name, "webp") || name == "bmp-rgb565.bmp":
				fixture.NearPixels(t, p.Image, want, 1)
			default:
				fixture.NearPixels(t, p.Image, want, 0)
			}
		})
	}
}

// TestFilesThatImageMagickWrites holds our reading of each against ImageMagick's own.
func TestFilesThatImageMagickWrites(t *testing.T) {
	photo := fixture.PNG(t, fixture.Photo(45, 30))
	sprite := fixture.PNG(t, imaging.Crop(fixture.Sprite(1), image.Rect(1, 0, 30, 27)))
	for _, c := range []struct {
		from      []byte
		coder     string
		options   string
		tolerance int
		feature   string // that needs ImageMagick
	}{
		{from: photo, coder: "pbm"},
		{from: photo, coder: "pbm", options: "-compress none"},
		{from: photo, coder: "pgm"},
		{from: photo, coder: "pgm", options: "-compress none -depth 4"},
		{from: photo, coder: "pgm", options: "-depth 16", tolerance: 1},
		{from: photo, coder: "ppm", options: "-set comment hello"},
		{from: photo, coder: "ppm", options: "-compress none -depth 16"},
		{from: photo, coder: "xbm"},
		{from: photo, coder: "tga"},
		{from: photo, coder: "tga", options: "-orient top-left"},
		{from: photo, coder: "tga", options: "-colorspace gray"},
		{from: photo, coder: "tga", options: "-depth 5", tolerance: 1},
		{from: photo, coder: "tga", options: "-colors 20 -compress rle"},
		{from: sprite, coder: "tga", options: "-type TrueColorAlpha -compress rle"},
		{from: photo, coder: "pcx"},
		{from: photo, coder: "pcx", options: "-colors 200"},
		{from: photo, coder: "pcx", options: "-monochrome"},
		{from: sprite, coder: "pcx", options: "-type TrueColorAlpha"},
		{from: photo, coder: "bmp", options: "-colors 200"},
		{from: photo, coder: "bmp", options: "-colors 12"},
		{from: photo, coder: "bmp", options: "-define bmp:subtype=RGB565", tolerance: 1},
		{from: photo, coder: "bmp", options: "-define bmp:subtype=RGB555", tolerance: 1},
		{from: photo, coder: "bmp", options: "-define bmp:format=bmp2"},
		{from: sprite, coder: "bmp"},
		{from: photo, coder: "webp", tolerance: 1},
		{from: sprite, coder: "webp", tolerance: 1},
		{from: photo, coder: "tiff", options: "-monochrome -compress group4"},
		{from: photo, coder: "tiff", options: "-monochrome -compress group4 -define quantum:polarity=min-is-black"},
		{from: photo, coder: "tiff", options: "-monochrome -compress fax", feature: "fax compression"},
		{from: photo, coder: "tiff", options: "-interlace plane", feature: "planar storage"},
		{from: photo, coder: "tiff", options: "-colorspace CMYK", feature: "CMYK"},
		{from: photo, coder: "tiff", options: "-colors 12", feature: "4-bit"},
		{from: photo, coder: "tiff", options: "-compress jpeg", feature: "JPEG compression"},
		{from: photo, coder: "tiff", options: "-compress jpeg -define tiff:tile-geometry=256x256", feature: "JPEG"},
		{from: photo, coder: "tiff", options: "-colorspace CMYK -define tiff:tile-geometry=16x512", feature: "CMYK"},
		{from: photo, coder: "tiff", options: "-compress lzw -define tiff:tile-geometry=256x256"},
		{from: photo, coder: "tiff", options: "-define tiff:fill-order=lsb", feature: "bit order"},
		{from: sprite, coder: "tiff", options: "-colorspace gray -depth 8", feature: "transparency"},
		{from: photo, coder: "tiff64", feature: "BigTIFF"},
		{from: photo, coder: "jpeg", options: "-sampling-factor 3x1", feature: "chroma sampling"},
		{from: photo, coder: "jpeg", options: "-colorspace gray -sampling-factor 3x1", feature: "chroma sampling"},
		{from: photo, coder: "jpeg", options: "-sampling-factor 2x2,2x1,1x1", feature: "chroma sampling"},
		{from: photo, coder: "heic", options: "-resize 64x64!", feature: "HEIC"},
		{from: photo, coder: "avif", options: "-resize 64x64!", feature: "AVIF"},
	} {
		t.Run(c.coder+" "+c.options, func(t *testing.T) {
			file := imageMagick(t, c.from, fmt.Sprintf("png:- %s %s:-", c.options, c.coder))
			want := imageMagick(t, file, c.coder+":- -auto-orient -colorspace sRGB -depth 8 png:-")
			p, err := loadNamed(t, "."+c.coder, file)
			fixture.Must(t, err)
			fixture.NearPixels(t, p.Image, fixture.Decode(t, want), c.tolerance)

			_, err = loadNamed(t, "."+c.coder, file[:len(file)*4/5])
			fixture.Contains(t, fmt.Sprint(err), "truncated")

			t.Setenv("PATH", t.TempDir())
			_, err = loadNamed(t, "."+c.coder, file)
			if c.feature == "" {
				fixture.Must(t, err)
			} else {
				fixture.Contains(t, fmt.Sprint(err), c.feature, "needs ImageMagick; install")
			}
		})
	}
}

func TestJPEGCodingsThatJpegtranWrites(t *testing.T) {
	program, err := exec.LookPath("jpegtran")
	fixture.Need(t, "jpegtran", err)
	baseline := fixture.JPEG(t, fixture.Photo(64, 48))
	want := fixture.Decode(t, imageMagick(t, baseline, "jpeg:- png:-"))
	for options, feature := range map[string]string{"-arithmetic": "arithmetic", "-progressive -restart 1": "restart"} {
		t.Run(feature, func(t *testing.T) {
			file := run(t, program, baseline, options)
			fixture.SamePixels(t, load(t, file).Image, want)
			_, err := loadNamed(t, ".jpg", file[:len(file)-10])
			fixture.Contains(t, fmt.Sprint(err), "truncated")

			t.Setenv("PATH", t.TempDir())
			_, err = loadNamed(t, ".jpg", file)
			fixture.Contains(t, fmt.Sprint(err), feature, "needs ImageMagick; install")
		})
	}
}

func TestAHandedOverTIFFIsTurnedOnce(t *testing.T) {
	photo := fixture.Photo(48, 32)
	for _, options := range []string{"-interlace plane", "-colorspace YCbCr -compress jpeg -quality 100"} {
		for name, orientation := range map[string]int{"bottom-right": 3, "right-top": 6} {
			file := imageMagick(t, fixture.PNG(t, photo), "png:- -orient "+name+" "+options+" tiff:-")
			fixture.NearPixels(t, load(t, file).Image, picture.Upright(photo, orientation), 8)
		}
	}
}

func TestADeepTIFFThatIsHandedOverSaysWhatItLost(t *testing.T) {
	file := imageMagick(t, nil, "-size 8x300 gradient:red-blue -depth 16 -interlace plane tiff:-")
	if p := load(t, file); !p.Partial {
		t.Errorf("the notes are %q", p.Notes)
	}
}

func TestAProgressiveJPEGThatLacksScansIsRefused(t *testing.T) {
	file := imageMagick(t, fixture.PNG(t, fixture.Photo(48, 32)), "png:- -interlace plane jpeg:-")
	fixture.NearPixels(t, load(t, file[:len(file)-2]).Image, load(t, file).Image, 0)
	_, err := loadNamed(t, ".jpg", file[:bytes.LastIndex(file, []byte("\xff\xc4"))])
	fixture.Contains(t, fmt.Sprint(err), "truncated")
}

func TestPngSuite(t *testing.T) {
	for _, path := range fixture.Samples(t, "images/pngsuite/*.png") {
		data := fixture.Read(t, path)
		p, err := Load(t.Context(), data, PNG, nil)
		if corrupt := strings.HasPrefix(filepath.Base(path), "x"); corrupt != (err != nil) {
			t.Errorf("%s gave %v", filepath.Base(path), err)
		}
		if err == nil {
			t.Run(filepath.Base(path), func(t *testing.T) {
				fixture.NearPixels(t, p.Image, fixture.Decode(t, data), 1)
			})
		}
	}
}
