package convert

import (
	"encoding/json"
	"fmt"
	"image"
	"time"

	"smidge/app/internal/filename"
	"smidge/app/internal/picture"
	"smidge/app/internal/version"
)

// A Sheet says where the frames of a result are, and how they play.
type Sheet struct {
	size    image.Point
	indexed bool
	areas   []image.Rectangle
	delays  []time.Duration
	tags    []picture.Tag
}

func newSheet(img image.Image, frames frameStack, selected *selectedFrames) *Sheet {
	_, indexed := img.(*image.Paletted)
	sheet := &Sheet{size: img.Bounds().Size(), indexed: indexed, delays: selected.delays, tags: selected.tags}
	cells, columns := picture.Cells{Size: frames.frameSize()}, picture.SquareColumns(frames.count)
	for i := range frames.count {
		sheet.areas = append(sheet.areas, cells.At(i%columns, i/columns))
	}
	return sheet
}

// These are the parts of the JSON that Aseprite writes with --format json-array.
type (
	sheetJSON struct {
		Frames []frameJSON `json:"frames"`
		Meta   metaJSON    `json:"meta"`
	}
	frameJSON struct {
		Filename         string   `json:"filename"`
		Frame            areaJSON `json:"frame"`
		Rotated          bool     `json:"rotated"`
		Trimmed          bool     `json:"trimmed"`
		SpriteSourceSize areaJSON `json:"spriteSourceSize"`
		SourceSize       sizeJSON `json:"sourceSize"`
		Duration         int64    `json:"duration"` // milliseconds
	}
	metaJSON struct {
		App       string    `json:"app"`
		Version   string    `json:"version"`
		Image     string    `json:"image"`
		Format    string    `json:"format"`
		Size      sizeJSON  `json:"size"`
		Scale     string    `json:"scale"`
		FrameTags []tagJSON `json:"frameTags"`
	}
	tagJSON struct {
		Name      string `json:"name"`
		From      int    `json:"from"`
		To        int    `json:"to"`
		Direction string `json:"direction"`
		Repeat    int    `json:"repeat,omitempty,string"`
	}
	areaJSON struct {
		X int `json:"x"`
		Y int `json:"y"`
		sizeJSON
	}
	sizeJSON struct {
		W int `json:"w"`
		H int `json:"h"`
	}
)

// JSON describes the sheet in Aseprite's array form, given the name of its file.
func (s *Sheet) JSON(fileName string) ([]byte, error) {
	file := sheetJSON{Meta: metaJSON{
		App: "Smidge", Version: version.Number, Image: fileName, Format: "RGBA8888",
		Size: sizeJSON{s.size.X, s.size.Y}, Scale: "1", FrameTags: []tagJSON{},
	}}
	if s.indexed {
		file.Meta.Format = "I8"
	}
	name := filename.Split(fileName)
	for i, area := range s.areas {
		size := sizeJSON{area.Dx(), area.Dy()}
		file.Frames = append(file.Frames, frameJSON{
			Filename:         fmt.Sprintf("%s %d%s", name.Stem, i, name.Suffix),
			Frame:            areaJSON{area.Min.X, area.Min.Y, size},
			SpriteSourceSize: areaJSON{sizeJSON: size}, SourceSize: size,
			Duration: s.delays[i].Round(time.Millisecond).Milliseconds(),
		})
	}
	for _, tag := range s.tags {
		entry := tagJSON{tag.Name, tag.From, tag.To, tag.Direction(), tag.Repeats}
		file.Meta.FrameTags = append(file.Meta.FrameTags, entry)
	}
	data, err := json.MarshalIndent(file, "", "  ")
	return append(data, '\n'), err
}
