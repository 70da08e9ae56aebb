package ui

import (
	"fmt"
	"image"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"smidge/app/internal/convert"
	"smidge/app/internal/picture"
	"smidge/app/internal/ui/model"
	"smidge/app/internal/ui/view"
	"smidge/app/internal/words"
	"smidge/codec/fci"
)

// A remedy is a change of options that the preview offers in one click.
type remedy struct {
	label string
	apply func(*convert.Settings)
}

// remedyFor returns what would most improve a result, or nil.
func remedyFor(result *convert.Result, subject model.Subject) *remedy {
	s := subject.Settings
	trueSize := subject.Source.TrueSize()
	switch {
	case isForRadio(s) && !convert.FitsFreakWAN(result.Data):
		return &remedy{"Make it fit", (*convert.Settings).FitFreakWAN}
	case trueSize != image.Point{} && !s.Unscale && result.Image.Bounds().Size() != trueSize:
		return &remedy{fmt.Sprintf("Unscale to %d×%d", trueSize.X, trueSize.Y), func(s *convert.Settings) {
			s.Unscale = true
			s.Size = picture.Size{}
		}}
	}
	return nil
}

func isForRadio(s convert.Settings) bool { return s.Format().ForRadio && !s.Packs() }

func verdict(result *convert.Result, s convert.Settings, original int64) (string, fyne.ThemeColorName) {
	size := len(result.Data)
	switch radio := isForRadio(s); {
	case s.Format().Kind == convert.Wrapper:
		return "The array holds " + words.Count(result.PayloadSize, "byte"), view.Muted
	case radio && convert.FitsFreakWAN(result.Data):
		return "Fits one FreakWAN message", theme.ColorNameSuccess
	case radio && size > fci.MaxMessageSize:
		return words.Number(size-fci.MaxMessageSize) + " over FreakWAN's 200 bytes", theme.ColorNameWarning
	case radio:
		return "Not for FreakWAN", theme.ColorNameWarning
	}
	return comparedWith(original, int64(size))
}

func comparedWith(original, size int64) (string, fyne.ThemeColorName) {
	if size > original {
		return words.Bytes(size-original) + " larger than the original", theme.ColorNameWarning
	}
	return fmt.Sprintf("%d%% smaller than the original", -words.Percent(original, size)), theme.ColorNameSuccess
}
