package convert

import (
	"context"
	"image"
	"slices"
	"sync"
	"time"

	"smidge/app/internal/read"
	"smidge/app/internal/reduce/dither"
	"smidge/app/internal/reduce/grid"
	"smidge/app/internal/reduce/onebit"
	"smidge/app/internal/settings"
)

// A Source is a loaded picture. It remembers the costly early stages of its
// last encoding, so that moving a control redoes only what follows from it.
// It is safe for concurrent use.
type Source struct {
	*read.Picture
	name     string
	modified time.Time
	grid     func() *grid.Grid // of the whole picture, found once

	mu        sync.Mutex
	originals memo[selection, *clip]
	selected  memo[selectKey, *selectedFrames]
	mono      memo[monoKey, *monoBase]
	resized   memo[resizeKey, *cropped]
	adjusted  memo[adjustKey, image.Image]
	reduced   memo[reduceKey, *image.Paletted]
	animated  memo[animationJob, *encoded]
	stages    []editStage
}

// NewSource prepares to encode a picture. Its file's name and date go into C source and archives.
func NewSource(p *read.Picture, name string, modified time.Time) *Source {
	findGrid := sync.OnceValue(func() *grid.Grid { return grid.Find(p.Image) })
	return &Source{Picture: p, name: name, modified: modified, grid: findGrid}
}

// Fork returns the same picture with a memory of its own, for slow work that
// should not hold up or disturb the preview.
func (src *Source) Fork() *Source { return NewSource(src.Picture, src.name, src.modified) }

// A Result is an encoded picture.
type Result struct {
	// Output is the first of Outputs, and mostly the only one.
	Output
	Outputs []Output
	// Previews are the pictures that the files hold: one, or one for each variant. Each is a
	// sheet, or frames that are shown for Delays.
	Previews [][]image.Image
	Delays   []time.Duration
	Sheet    *Sheet // nil unless the outputs are sheets
	Notes    []string
	Warnings []string // those of Notes that say that the picture is spoilt
	Limit    int      // the bytes that it was changed to fit in, or 0
	Drawing

	rendered image.Image // the stacked frames that were given to the encoder
	payloads [][]byte    // what it made of them, before any packing
}

// An Output is one file.
type Output struct {
	Part  string // ends the stem of its name, as in "-red-000"
	Data  []byte
	Image image.Image // its pixels, or those of its first frame
	// Cost is its size on the machine that it is for. For source code, that is the arrays'.
	Cost int
}

// A Drawing is what the automatic settings chose for a 1-bit picture.
type Drawing struct {
	Style     onebit.Style
	Dither    dither.Method
	Threshold uint8
}

// TotalCost adds up the costs of the outputs.
func (r *Result) TotalCost() (total int) {
	for _, output := range r.Outputs {
		total += output.Cost
	}
	return total
}

// A rendering is the pixels that a format is to hold.
type rendering struct {
	frameStack
	Drawing
	notes, warnings []string
	backing         backing
	limit           int // as in [Result]
	// quickly says that a search measured it with the format's quicker encoder, which must then write it too.
	quickly bool
}

// Encode converts the picture to s.Target, which must take pictures.
func (src *Source) Encode(ctx context.Context, s settings.Settings) (*Result, error) {
	if err := Check(s); err != nil {
		return nil, err
	}
	s = s.Effective()
	src.mu.Lock()
	defer src.mu.Unlock()
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	selected, err := src.selectFrames(ctx, s)
	if err != nil {
		return nil, err
	}
	r, err := src.render(ctx, s)
	if err != nil {
		return nil, err
	}

	result := &Result{Delays: selected.delays, Limit: r.limit, Drawing: r.Drawing}
	result.Warnings = slices.Concat(r.warnings, r.backing.warnings(r.Image))
	result.Notes = slices.Concat(selected.notes, r.notes, result.Warnings)
	for _, variant := range variantsOf(s, r.frameStack) {
		w := writer{src: src, s: s, timing: selected.timing, part: variant.part, quickly: r.quickly}
		if err := w.write(ctx, variant.frameStack); err != nil {
			return nil, err
		}
		result.Outputs = append(result.Outputs, w.outputs...)
		result.payloads = append(result.payloads, w.payloads...)
		result.Previews = append(result.Previews, w.shown)
		result.Notes = withNew(result.Notes, slices.Concat(variant.notes, w.notes))
	}
	result.Output, result.rendered = result.Outputs[0], r.Image
	if MakesSheet(s) {
		result.Sheet = newSheet(result.Image, r.frameStack, selected)
	}
	return result, nil
}

func (src *Source) render(ctx context.Context, s settings.Settings) (*rendering, error) {
	switch s.Payload().Kind {
	case settings.OneBit:
		return src.renderMono(ctx, s)
	case settings.Fixed:
		return src.renderFixed(ctx, s)
	}
	return src.renderColor(ctx, s)
}

// withNew adds the notes that have not been made already.
func withNew(notes, more []string) []string {
	for _, note := range more {
		if !slices.Contains(notes, note) {
			notes = append(notes, note)
		}
	}
	return notes
}

// A memo remembers the value for the last key that it was asked about.
type memo[K comparable, V comparable] struct {
	key   K
	value V
}

func (m *memo[K, V]) get(key K, compute func() (V, error)) (V, error) {
	var none V
	if m.value != none && m.key == key {
		return m.value, nil
	}
	m.value = none // so that the old and the new need not both be in memory
	value, err := compute()
	if err != nil {
		return none, err
	}
	m.key, m.value = key, value
	return value, nil
}
