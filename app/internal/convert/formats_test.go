package convert

import (
	"bytes"
	"image"
	"image/color"
	"image/gif"
	"image/png"
	"reflect"
	"slices"
	"testing"

	"smidge/app/internal/picture"
	"smidge/app/internal/read"
	"smidge/testdata/fixture"
)

func TestEveryPictureFormatReadsBackAsItsPreview(t *testing.T) {
	for _, format := range Formats(func(f *Format) bool { return f.Reader != nil }) {
		for _, img := range []image.Image{fixture.Sprite(1), fixture.Photo(60, 40)} {
			result := encode(t, source(t, img), to(format.Target))
			read, err := read.Load(t.Context(), result.Data, format.Reader, nil)
			fixture.Must(t, err)
			fixture.SamePixels(t, read.Image, result.Image)
		}
	}
}

func TestGIFHasOneClearColourAndSaysSo(t *testing.T) {
	img := image.NewNRGBA(image.Rect(0, 0, 4, 1))
	for x, alpha := range []uint8{0, 100, 200, 255} {
		img.SetNRGBA(x, 0, color.NRGBA{R: uint8(50 * x), A: alpha})
	}
	result := encode(t, source(t, img), to(GIF))
	read, err := gif.Decode(bytes.NewReader(result.Data))
	fixture.Must(t, err)
	want := []byte{0, 0, 0, 0, 0, 0, 0, 0, 100, 0, 0, 255, 150, 0, 0, 255}
	if got := fixture.Pixels(read).Pix; !slices.Equal(got, want) || !hasNote(result.Notes, "partly transparent") {
		t.Errorf("got %v, with the notes %q", got, result.Notes)
	}
}

// A setting that no row lists would be stored and compared as if it changed nothing.
func TestEverySettingIsAnOptionOfSomeFormat(t *testing.T) {
	for _, field := range reflect.VisibleFields(reflect.TypeFor[Settings]()) {
		if field.Anonymous || field.Name == "Target" || field.Tag.Get("json") == "-" {
			continue
		}
		var changed Settings
		makeNonZero(reflect.ValueOf(&changed).Elem().FieldByIndex(field.Index))
		if !slices.ContainsFunc(AllOptions(), func(o *Option) bool { return !o.Same(changed, Settings{}) }) {
			t.Errorf("no format lists an option for Settings.%s", field.Name)
		}
	}
}

func makeNonZero(v reflect.Value) {
	switch v.Kind() {
	case reflect.Struct:
		makeNonZero(v.Field(0))
	case reflect.Bool:
		v.SetBool(true)
	case reflect.String:
		v.SetString("x")
	case reflect.Slice:
		v.Set(reflect.MakeSlice(v.Type(), 1, 1))
	default:
		v.Set(reflect.ValueOf(1).Convert(v.Type()))
	}
}

func TestOnlyAFormatsOwnOptionsBearOnItsResult(t *testing.T) {
	for target, bears := range map[Target]bool{FCI: true, C: true, PIE: false, WSC: false} {
		changed := to(target)
		changed.Threshold = 99
		if changed.Equivalent(to(target)) == bears {
			t.Errorf("for %s, whether the threshold matters should be %v", target, bears)
		}
	}
}

func TestAPNGNeverGrows(t *testing.T) {
	check := func(t *testing.T, file []byte) {
		src := load(t, file)
		result := encode(t, src, to(PNG))
		fixture.SamePixels(t, fixture.Decode(t, result.Data), src.Image)
		if len(result.Data) > len(file) {
			t.Errorf("%d bytes became %d", len(file), len(result.Data))
		}
	}
	var best bytes.Buffer
	encoder := png.Encoder{CompressionLevel: png.BestCompression}
	fixture.Must(t, encoder.Encode(&best, picture.Gray(fixture.Photo(200, 200))))
	check(t, best.Bytes())
	for _, pattern := range []string{"photos/kodim03.png", "pixelart/*/*.png", "pngsuite/*08.png"} {
		t.Run(pattern, func(t *testing.T) {
			for _, path := range fixture.Samples(t, "images/"+pattern) {
				check(t, fixture.Read(t, path))
			}
		})
	}
}
