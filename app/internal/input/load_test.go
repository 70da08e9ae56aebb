package input

import (
	"bytes"
	"fmt"
	"image"
	"path/filepath"
	"slices"
	"testing"

	"smidge/app/internal/settings"
	"smidge/testdata/fixture"
)

func TestASmallResultLoadsAnEighthAndHasTheSameBytes(t *testing.T) {
	f := identify(t, filepath.Join(t.TempDir(), "photo.jpg"), fixture.JPEG(t, fixture.Photo(1600, 1200)))
	s := settings.Defaults()
	small, err := f.LoadFor(t.Context(), s)
	fixture.Must(t, err)
	if got := small.Image.Bounds().Max; got != image.Pt(200, 150) {
		t.Errorf("%v was loaded", got)
	}
	whole, err := f.Load(t.Context())
	fixture.Must(t, err)
	saved, err := small.Encode(t.Context(), s)
	fixture.Must(t, err)
	previewed, err := whole.Encode(t.Context(), s)
	fixture.Must(t, err)
	if !bytes.Equal(saved.Data, previewed.Data) || !slices.Equal(saved.Notes, previewed.Notes) {
		t.Errorf("the results differ, with the notes %q and %q", saved.Notes, previewed.Notes)
	}
}

func TestATruncatedJPEGIsRefusedForASmallResultToo(t *testing.T) {
	whole := fixture.JPEG(t, fixture.Photo(1600, 1200))
	f := identify(t, filepath.Join(t.TempDir(), "photo.jpg"), whole[:len(whole)-200])
	_, err := f.LoadFor(t.Context(), settings.Defaults())
	fixture.Contains(t, fmt.Sprint(err), "truncated")
}

func TestJoinedPicturesAreAllCountedInMemory(t *testing.T) {
	f := identify(t, filepath.Join(t.TempDir(), "frame.png"), fixture.PNG(t, fixture.Photo(60, 40)))
	if got, want := (Files{f, f, f}).Join("all.png").ReadMemory(), 3*f.ReadMemory(); got != want {
		t.Errorf("got %d, want %d", got, want)
	}
}
