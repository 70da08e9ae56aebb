package convert

import (
	"image"
	"testing"

	"smidge/app/internal/picture"
	"smidge/app/internal/settings"
	"smidge/testdata/fixture"
)

func TestWhatTheRadiosScreenCutsOff(t *testing.T) {
	for size, want := range map[image.Point]string{
		{128, 63}: "",
		{128, 64}: "its top 7 rows",
		{10, 70}:  "its top 7 rows",
		{129, 71}: "its top 14 rows and last 1 column",
		{200, 20}: "its last 72 columns",
	} {
		if got := FreakWANCut(size); got != want {
			t.Errorf("%v loses %q, want %q", size, got, want)
		}
	}
}

func TestFittingTheRadioOnlyEverReducesASize(t *testing.T) {
	for asked, want := range map[picture.Size]picture.Size{
		{}:              {},
		{X: 128, Y: 64}: {X: 128, Y: 63},
		{X: 32, Y: 200}: {X: 32, Y: 63},
		{X: 50}:         {X: 50, Y: 63},
	} {
		s := to(settings.FCI)
		s.Size = asked
		if FitFreakWAN(&s); s.Size != want {
			t.Errorf("%v became %v, want %v", asked, s.Size, want)
		}
	}
}

func TestASpriteThatIsEnlargedLessIsNotSaidToBeShrunk(t *testing.T) {
	s := to(settings.FCI)
	s.Size, s.MaxBytes = picture.Size{X: 255, Y: 255}, 600
	result := encode(t, source(t, fixture.Sprite(1)), s)
	size := picture.Size(result.Image.Bounds().Size())
	if size.X < 32 || !hasNote(result.Notes, "kept to "+size.String()+" to fit") {
		t.Errorf("it is %v, with %q", size, result.Notes)
	}
}
