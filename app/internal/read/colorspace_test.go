package read

import (
	"bytes"
	"encoding/binary"
	"image"
	"math"
	"path/filepath"
	"slices"
	"testing"

	"github.com/kovidgoyal/imaging/prism/meta/icc"

	"smidge/app/internal/picture"
	"smidge/app/internal/read/profile"
	"smidge/testdata/fixture"
)

// iccProfile makes a display's profile from tags of numbers, or of a curve's parameters.
func iccProfile(space string, tags map[string][]float64) []byte {
	number := func(data []byte, v float64) []byte {
		return binary.BigEndian.AppendUint32(data, uint32(int32(math.Round(v*65536))))
	}
	file := make([]byte, 128)
	copy(file[8:], "\x04\x00\x00\x00mntr"+space+"XYZ ")
	copy(file[36:], "acsp")
	copy(file[68:], number(number(number(nil, 0.9642), 1), 0.8249))
	file = binary.BigEndian.AppendUint32(file, uint32(len(tags)))
	var bodies []byte
	for name, values := range tags {
		body := []byte("XYZ \x00\x00\x00\x00")
		if name[1:] == "TRC" {
			body = append([]byte("para\x00\x00\x00\x00"), 0, map[int]byte{1: 0, 5: 3}[len(values)], 0, 0)
		}
		for _, v := range values {
			body = number(body, v)
		}
		file = binary.BigEndian.AppendUint32(append(file, name...), uint32(132+12*len(tags)+len(bodies)))
		file = binary.BigEndian.AppendUint32(file, uint32(len(body)))
		bodies = append(bodies, body...)
	}
	file = append(file, bodies...)
	binary.BigEndian.PutUint32(file, uint32(len(file)))
	return file
}

func displayP3() []byte {
	curve := []float64{2.4, 1 / 1.055, 0.055 / 1.055, 1 / 12.92, 0.04045}
	return iccProfile("RGB ", map[string][]float64{
		"rXYZ": {0.51512, 0.24120, -0.00105}, "gXYZ": {0.29198, 0.69225, 0.04189}, "bXYZ": {0.15710, 0.06657, 0.78407},
		"rTRC": curve, "gTRC": curve, "bTRC": curve, "wtpt": {0.9642, 1, 0.8249},
	})
}

func pngWithProfile(t *testing.T, img image.Image, icc []byte) []byte {
	file := fixture.PNG(t, img)
	body := append([]byte("name\x00\x00"), fixture.Zlib(t, icc)...)
	return slices.Concat(file[:pngHeaderEnd], chunk("iCCP", body...), file[pngHeaderEnd:])
}

func TestPhotosAreConvertedAsLittleCMSDoes(t *testing.T) {
	dir := t.TempDir()
	t.Chdir(dir)
	fixture.Write(t, filepath.Join(dir, "srgb.icc"), icc.Srgb_xyz_profile_data)
	fixture.Write(t, filepath.Join(dir, "p3.icc"), displayP3())
	gray := iccProfile("GRAY", map[string][]float64{"kTRC": {1.8}, "wtpt": {0.9642, 1, 0.8249}})
	fixture.Write(t, filepath.Join(dir, "gray.icc"), gray)
	photo := fixture.PNG(t, fixture.Photo(64, 64))
	for _, c := range []struct{ options, coder string }{
		{"-profile p3.icc", "png"},
		{"-profile p3.icc -sampling-factor 1x1", "jpeg"},
		{"-profile p3.icc", "tiff"},
		{"-profile p3.icc -interlace plane", "tiff"},
		{"-profile p3.icc -define webp:lossless=true", "webp"},
		{"-colorspace gray -profile gray.icc", "tiff"},
	} {
		t.Run(c.coder+" "+c.options, func(t *testing.T) {
			file := imageMagick(t, photo, "png:- "+c.options+" "+c.coder+":-")
			want := imageMagick(t, file, c.coder+":- -profile srgb.icc -depth 8 png24:-")
			p := load(t, file)
			if psnr := fixture.PSNR(fixture.Decode(t, want), p.Image); psnr < 46 {
				t.Errorf("it is %.1f dB from ImageMagick's", psnr)
			}
			if !slices.Equal(p.Notes, []string{noteConverted}) || p.Partial {
				t.Errorf("the notes are %q", p.Notes)
			}
		})
	}
}

func TestTheNamedDisplayP3IsThatOfItsProfile(t *testing.T) {
	photo := fixture.Photo(64, 48)
	converted := load(t, pngWithProfile(t, photo, displayP3())).Image
	if picture.Equal(converted, photo) {
		t.Error("the profile changed nothing")
	}
	profile.DisplayP3().Convert(photo.Pix)
	fixture.NearPixels(t, photo, converted, 1)
}

func TestAnAVIFMayNameItsColourSpace(t *testing.T) {
	file := imageMagick(t, fixture.PNG(t, fixture.Photo(64, 64)), "png:- avif:-")
	_, primaries, found := bytes.Cut(file, []byte("colrnclx"))
	if !found {
		t.Skip("this ImageMagick names no colour space")
	}
	want := fixture.Pixels(load(t, file).Image)
	profile.DisplayP3().Convert(want.Pix)
	primaries[1] = 12
	fixture.SamePixels(t, load(t, file).Image, want)
	primaries[1] = 9 // BT.2020
	if p := load(t, file); !slices.Equal(p.Notes, []string{noteUnknownProfile}) {
		t.Errorf("the notes are %q", p.Notes)
	}
}

func TestProfilesThatAreNotApplied(t *testing.T) {
	photo, gray := fixture.Photo(64, 48), iccProfile("GRAY", map[string][]float64{"kTRC": {1.8}})
	for name, c := range map[string]struct {
		img   image.Image
		icc   []byte
		notes []string
	}{
		"art":              {fixture.Sprite(1), displayP3(), []string{noteExactColors}},
		"sRGB":             {photo, icc.Srgb_xyz_profile_data, nil},
		"cut short":        {photo, displayP3()[:200], []string{noteUnknownProfile}},
		"grey, for colour": {photo, gray, []string{noteUnknownProfile}},
	} {
		p := load(t, pngWithProfile(t, c.img, c.icc))
		if !picture.Equal(p.Image, c.img) || !slices.Equal(p.Notes, c.notes) || p.Partial {
			t.Errorf("%s gave other pixels, or the notes %q", name, p.Notes)
		}
	}
}
