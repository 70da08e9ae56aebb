package convert

import (
	"image/color"

	"smidge/app/internal/recolor"
	"smidge/app/internal/settings"
	"smidge/codec/pie"
)

// SharedColors returns the palette that every picture of a set ends up with, if that is settled.
func SharedColors(s settings.Settings) []color.NRGBA {
	if len(s.SharedEdits) == 0 {
		return nil
	}
	colors := s.SharedEdits[len(s.SharedEdits)-1].Colors
	if s.TransparentFirst {
		return recolor.ClearFirst(colors).Colors
	}
	return colors
}

// SharedLimit returns how many colours a palette made for a whole set may have.
func SharedLimit(s settings.Settings) int {
	if len(s.Palette.Colors) > 0 && !s.Recolor {
		return pie.MaxColors // the chosen palette has done the reducing
	}
	if s.TransparentFirst {
		return max(s.ColorLimit()-1, 2) // to leave room
	}
	return s.ColorLimit()
}
