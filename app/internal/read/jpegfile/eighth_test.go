package jpegfile

import (
	"bytes"
	"fmt"
	"image"
	"image/draw"
	"image/jpeg"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"smidge/testdata/fixture"
)

// cjpeg has libjpeg encode a photograph.
func cjpeg(tb testing.TB, size image.Point, options string) []byte {
	tb.Helper()
	ppm := fmt.Appendf(nil, "P6 %d %d 255\n", size.X, size.Y)
	for pixel := range slices.Chunk(fixture.Photo(size.X, size.Y).Pix, 4) {
		ppm = append(ppm, pixel[:3]...)
	}
	cmd := fixture.Command(tb, "cjpeg", strings.Fields(options)...)
	cmd.Stdin = bytes.NewReader(ppm)
	file, err := cmd.Output()
	fixture.Must(tb, err)
	return file
}

func planes(img image.Image) []*image.Gray {
	if gray, ok := img.(*image.Gray); ok {
		return []*image.Gray{gray}
	}
	m := img.(*image.YCbCr)
	last := m.COffset(m.Rect.Max.X-1, m.Rect.Max.Y-1)
	chroma := image.Rect(0, 0, last%m.CStride+1, last/m.CStride+1)
	return []*image.Gray{
		{Pix: m.Y, Stride: m.YStride, Rect: m.Rect},
		{Pix: m.Cb, Stride: m.CStride, Rect: chroma},
		{Pix: m.Cr, Stride: m.CStride, Rect: chroma},
	}
}

// checkAgainstPackageJPEG returns how many blocks it could compare, or -1 if there is no eighth.
func checkAgainstPackageJPEG(tb testing.TB, data []byte) (compared int) {
	tb.Helper()
	f, err := Parse(data)
	if err != nil {
		return -1
	}
	eighth := f.DecodeEighth()
	if eighth == nil {
		return -1
	}
	full, err := jpeg.Decode(bytes.NewReader(f.Data))
	if err != nil {
		tb.Fatalf("there is an eighth of a file that package jpeg refuses: %v", err)
	}
	means := planes(eighth)
	for i, plane := range planes(full) {
		for y := range plane.Rect.Dy() / blockSide {
			for x := range plane.Rect.Dx() / blockSide {
				want, clipped := blockMean(plane, image.Pt(x, y))
				if clipped {
					continue
				}
				compared++
				if got := int(means[i].Pix[y*means[i].Stride+x]); max(got-want, want-got) > 1 {
					tb.Fatalf("block (%d,%d) of channel %d is %d, want %d", x, y, i, got, want)
				}
			}
		}
	}
	return compared
}

func blockMean(plane *image.Gray, at image.Point) (mean int, clipped bool) {
	block := image.NewGray(image.Rect(0, 0, blockSide, blockSide))
	draw.Draw(block, block.Rect, plane, at.Mul(blockSide), draw.Src)
	sum := 0
	for _, v := range block.Pix {
		sum += int(v)
	}
	return (sum + coefficients/2) / coefficients, slices.Contains(block.Pix, 0) || slices.Contains(block.Pix, 0xFF)
}

func TestTheEighthIsTheMeanOfEachBlock(t *testing.T) {
	for _, options := range []string{
		"", "-sample 1x1", "-sample 2x1", "-sample 1x2", "-sample 4x1", "-sample 4x2", "-grayscale",
		"-grayscale -sample 2x2", "-restart 1", "-restart 1B", "-restart 5B -sample 2x1", "-optimize",
		"-quality 100 -optimize", "-quality 5 -baseline",
	} {
		t.Run(options, func(t *testing.T) {
			for _, size := range []image.Point{{64, 48}, {203, 101}} {
				if compared := checkAgainstPackageJPEG(t, cjpeg(t, size, options)); compared < 30 {
					t.Errorf("%d blocks of %v were compared", compared, size)
				}
			}
		})
	}
}

func TestTheEighthsSizeIsRounded(t *testing.T) {
	for size, want := range map[image.Point]image.Point{{1, 1}: {1, 1}, {19, 20}: {2, 3}, {64, 8}: {8, 1}} {
		f, err := Parse(fixture.JPEG(t, fixture.Photo(size.X, size.Y)))
		fixture.Must(t, err)
		if got := f.DecodeEighth().Bounds().Max; got != want {
			t.Errorf("%v became %v, want %v", size, got, want)
		}
	}
}

func TestUnusualFilesHaveNoEighth(t *testing.T) {
	for _, options := range []string{"-progressive", "-arithmetic", "-rgb", "-sample 2x2,2x1,1x1", "-quality 1"} {
		if checkAgainstPackageJPEG(t, cjpeg(t, image.Pt(64, 48), options)) >= 0 {
			t.Errorf("a file made with %s has an eighth", options)
		}
	}
}

func TestNoTruncatedFileHasAnEighth(t *testing.T) {
	whole := cjpeg(t, image.Pt(40, 24), "-restart 2B")
	const endMarker = 2
	for n := range len(whole) - endMarker {
		if checkAgainstPackageJPEG(t, whole[:n]) >= 0 {
			t.Errorf("%d of %d bytes passed for the whole", n, len(whole))
		}
	}
}

func TestADamagedFileHasAnEighthOnlyIfItDecodes(t *testing.T) {
	whole := cjpeg(t, image.Pt(40, 24), "-restart 2B -optimize")
	rapid.Check(t, func(r *rapid.T) {
		data := slices.Clone(whole)
		data[rapid.IntRange(0, len(data)-1).Draw(r, "where")] = rapid.Byte().Draw(r, "byte")
		checkAgainstPackageJPEG(t, data)
	})
}

func FuzzEighth(f *testing.F) {
	for _, options := range []string{"-optimize", "-optimize -restart 1B -sample 2x1", "-optimize -grayscale"} {
		f.Add(cjpeg(f, image.Pt(24, 17), options))
	}
	f.Fuzz(func(t *testing.T, data []byte) { checkAgainstPackageJPEG(t, data) })
}

func TestJunkThatPackageJPEGRefusesLeavesNoEighth(t *testing.T) {
	whole := cjpeg(t, image.Pt(24, 17), "")
	for _, at := range []int{2, len(whole) - 2} {
		if checkAgainstPackageJPEG(t, slices.Insert(slices.Clone(whole), at, 0xFF, 0xFF, 0)) >= 0 {
			t.Errorf("junk at %d was passed over", at)
		}
	}
}

func TestARedefinedTableIsLeftToTheFullDecoder(t *testing.T) {
	whole := cjpeg(t, image.Pt(24, 17), "")
	at := bytes.Index(whole, []byte{0xFF, huffmanTables})
	if checkAgainstPackageJPEG(t, slices.Insert(slices.Clone(whole), at, segmentAt(whole, at)...)) >= 0 {
		t.Error("it has an eighth")
	}
}
