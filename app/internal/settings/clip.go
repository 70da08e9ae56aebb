package settings

import (
	"image"

	"smidge/app/internal/picture"
)

// A Clip says which of a picture's frames are taken, and how fast they play. The zero Clip
// takes them as they are. In the window it belongs to one file.
type Clip struct {
	Tag     string        `json:"tag,omitempty"`
	Slice   picture.Size  `json:"slice,omitzero"`
	Margin  int           `json:"margin,omitempty"`  // around the cells of Slice
	Spacing int           `json:"spacing,omitempty"` // between them
	Range   picture.Range `json:"range,omitzero"`
	FPS     float64       `json:"fps,omitempty"`
}

// ClipOptions are the fields of a [Clip].
var ClipOptions = []*Option{TagOption, SliceOption, MarginOption, SpacingOption, RangeOption, FPSOption}

// Cells returns how a sheet is cut, or the zero value if it is not.
func (c Clip) Cells() picture.Cells {
	if c.Slice == (picture.Size{}) {
		return picture.Cells{}
	}
	return picture.Cells{Size: image.Point(c.Slice), Margin: c.Margin, Spacing: c.Spacing}
}
