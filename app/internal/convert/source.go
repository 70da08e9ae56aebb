package convert

import (
	"context"
	"fmt"
	"image"
	"slices"
	"sync"
	"time"

	"smidge/app/internal/dither"
	"smidge/app/internal/grid"
	"smidge/app/internal/onebit"
	"smidge/app/internal/picture"
	"smidge/app/internal/words"
)

// A Source is a loaded picture. It remembers the costly early stages of its
// last encoding, so that moving a control redoes only what follows from it.
// It is safe for concurrent use.
type Source struct {
	*picture.Picture
	name     string
	modified time.Time
	grid     func() *grid.Grid // of the whole picture, found once

	mu      sync.Mutex
	mono    memo[monoKey, *monoBase]
	resized memo[resizeKey, *cutout]
	shaped  memo[shapeKey, image.Image]
	reduced memo[reduceKey, *image.Paletted]
	stages  []editStage
}

// NewSource prepares to encode a picture. Its file's name and date go into C source and archives.
func NewSource(p *picture.Picture, name string, modified time.Time) *Source {
	findGrid := sync.OnceValue(func() *grid.Grid { return grid.Find(p.Image) })
	return &Source{Picture: p, name: name, modified: modified, grid: findGrid}
}

// Fork returns the same picture with a memory of its own, for slow work that
// should not hold up or disturb the preview.
func (src *Source) Fork() *Source { return NewSource(src.Picture, src.name, src.modified) }

// A Result is an encoded picture.
type Result struct {
	Data  []byte      // the whole output file
	Image image.Image // the pixels that it holds
	// PayloadSize is the size of the picture's own bytes, before they were
	// wrapped in C source or packed.
	PayloadSize int
	Notes       []string

	// What the automatic settings chose, for 1-bit targets.
	Style     onebit.Style
	Dither    dither.Method
	Threshold uint8
}

// Encode converts the picture to s.Target, which must take pictures.
func (src *Source) Encode(ctx context.Context, s Settings) (*Result, error) {
	if err := s.Check(); err != nil {
		return nil, err
	}
	src.mu.Lock()
	defer src.mu.Unlock()
	if err := ctx.Err(); err != nil {
		return nil, err
	}

	render := src.renderColor
	if s.Mono() {
		render = src.renderMono
	}
	result, err := render(ctx, s)
	if err != nil {
		return nil, err
	}
	payload, err := s.Payload().encode(result.Image, s)
	if err != nil {
		return nil, err
	}
	result.Image = payload.image
	result.PayloadSize = len(payload.data)
	result.Notes = slices.Concat(src.Notes, result.Notes, payload.notes)

	if wrap := s.Format().wrap; wrap != nil {
		result.Data = wrap(payload, src.name, s)
		return result, nil
	}
	result.Data, err = src.pack(ctx, payload.data, s)
	if err != nil {
		return nil, err
	}
	if growth := len(result.Data) - result.PayloadSize; growth > 0 {
		result.Notes = append(result.Notes, "packing made it "+words.Count(growth, "byte")+" larger")
	}
	return result, nil
}

// cost returns what a byte budget counts for img: the saved file, or the array in C source.
func (src *Source) cost(ctx context.Context, img image.Image, s Settings) (int, error) {
	payload, err := s.Payload().encode(img, s)
	if err != nil {
		return 0, err
	}
	packed, err := src.pack(ctx, payload.data, s)
	return len(packed), err
}

// pack puts an encoded picture through the compressor s.Pack, if there is one.
func (src *Source) pack(ctx context.Context, data []byte, s Settings) ([]byte, error) {
	if !s.Packs() {
		return data, nil
	}
	name := SplitName(src.name).Stem + s.Format().Extensions[0]
	s.Target = s.Pack
	packed, err := PackBytes(ctx, name, src.modified, data, s)
	if err != nil {
		return nil, fmt.Errorf("packing the result: %w", err)
	}
	return packed, nil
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
