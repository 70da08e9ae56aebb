package ui

import (
	"fmt"
	"image"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"smidge/app/internal/convert"
	"smidge/app/internal/picture"
	"smidge/app/internal/settings"
	"smidge/app/internal/ui/model"
	"smidge/app/internal/ui/view"
	"smidge/app/internal/words"
	"smidge/codec/fci"
)

// A suggestion is a change of options that the preview offers in one click.
type suggestion struct {
	label string
	apply func(*settings.Settings)
}

// suggestionFor returns what would most improve a result, or nil.
func suggestionFor(result *convert.Result, subject model.Subject) *suggestion {
	s := subject.Settings
	trueSize := subject.Source.TrueSize()
	switch {
	case convert.IsForRadio(s) && cutByScreen(result) != "":
		return &suggestion{"Make it fit", func(s *settings.Settings) {
			convert.FitFreakWAN(s)
			convert.FitFreakWANChat(s)
		}}
	case convert.IsForRadio(s) && !fitsRadio(result):
		return &suggestion{"Make it fit", convert.FitFreakWAN}
	case subject.Source.Animated && s.Frames == settings.AutoFrames && !convert.UsesAllFrames(s):
		frames := settings.EachFrame
		if fitsOneSheet(result, subject) {
			frames = settings.SheetFrames
		}
		return &suggestion{"Use all frames", func(s *settings.Settings) { s.Frames = frames }}
	case trueSize != image.Point{} && !s.Unscale && result.Image.Bounds().Size() != trueSize:
		return &suggestion{fmt.Sprintf("Unscale to %d×%d", trueSize.X, trueSize.Y), func(s *settings.Settings) {
			s.Unscale = true
			s.Size = picture.Size{}
		}}
	}
	return nil
}

// fitsOneSheet reports whether the format could hold all the frames, each the size of result.
func fitsOneSheet(result *convert.Result, subject model.Subject) bool {
	s := subject.Settings
	format := convert.FormatOf(s.Payload())
	if format == nil || format.MaxSide == 0 || s.MaxBytes > 0 { // a byte limit shrinks the frames until they fit
		return true
	}
	frame, count := result.Image.Bounds().Size(), subject.Source.FrameCount()
	sheet := picture.SheetSize(frame, count, picture.SquareColumns(count))
	return max(sheet.X, sheet.Y) <= format.MaxSide
}

func cutByScreen(result *convert.Result) string {
	return convert.FreakWANCut(result.Image.Bounds().Size())
}

func fitsRadio(result *convert.Result) bool {
	return !slices.ContainsFunc(result.Outputs, func(o convert.Output) bool { return !convert.FitsFreakWAN(o.Data) })
}

func verdict(result *convert.Result, s settings.Settings, original int64) (string, fyne.ThemeColorName) {
	size := slices.MaxFunc(result.Outputs, func(a, b convert.Output) int { return a.Cost - b.Cost }).Cost
	switch radio := convert.IsForRadio(s); {
	case s.Format().Kind == settings.Wrapper:
		return "of data, in a file of " + words.Bytes(int64(len(result.Data))), view.Muted
	case radio && fitsRadio(result) && cutByScreen(result) != "":
		return "Fits one message, but the screen cuts off " + cutByScreen(result), theme.ColorNameWarning
	case radio && fitsRadio(result):
		return "Fits one FreakWAN message", theme.ColorNameSuccess
	case radio && size > fci.MaxMessageSize:
		limit := words.Count(fci.MaxMessageSize, "byte")
		return words.Number(size-fci.MaxMessageSize) + " over FreakWAN's " + limit, theme.ColorNameWarning
	case radio:
		return "Not for FreakWAN", theme.ColorNameWarning
	case len(result.Outputs) > 1:
		return "in " + words.Count(len(result.Outputs), "file"), view.Muted
	}
	return comparedWith(original, int64(result.TotalCost()))
}

func comparedWith(original, size int64) (string, fyne.ThemeColorName) {
	if words.Percent(original, size) == 0 {
		return "About the size of the original", view.Muted
	}
	if size > original {
		return words.Bytes(size-original) + " larger than the original", theme.ColorNameWarning
	}
	return fmt.Sprintf("%d%% smaller than the original", -words.Percent(original, size)), theme.ColorNameSuccess
}
