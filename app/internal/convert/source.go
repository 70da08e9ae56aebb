package convert

import (
	"context"
	"errors"
	"fmt"
	"image"
	"slices"
	"sync"
	"time"

	"smidge/app/internal/dither"
	"smidge/app/internal/picture"
	"smidge/codec/pie"
)

// A Source is a loaded picture. It remembers the costly early stages of its
// last encoding, so that moving a control redoes only what follows from it.
// It is safe for concurrent use.
type Source struct {
	*picture.Picture
	name     string
	modified time.Time

	mu      sync.Mutex
	mono    memo[monoKey, *monoBase]
	resized memo[resizeKey, image.Image]
	shaped  memo[shapeKey, image.Image]
	reduced memo[reduceKey, *image.Paletted]
	stages  []editStage
}

// A Result is an encoded picture.
type Result struct {
	Data  []byte      // the whole output file
	Image image.Image // the pixels that it holds
	// PayloadSize is the size of the picture's own bytes, before they were
	// wrapped in C source or packed.
	PayloadSize int
	Notes       []string

	// What the automatic settings chose, for 1-bit targets.
	Dither    dither.Method
	Threshold uint8
}

// Load reads and decodes a picture.
func Load(in Input) (*Source, error) {
	if err := in.Suits(PNG); err != nil {
		return nil, err
	}
	data, err := in.read()
	if err != nil {
		return nil, err
	}
	if len(data) == 0 {
		return nil, errEmpty
	}
	loaded, err := picture.Load(context.Background(), data, in.Picture, in.Palette)
	if errors.Is(err, pie.ErrNoPalette) {
		loaded, err = loadWithNearbyPalette(in, data)
	}
	if err != nil {
		return nil, err
	}
	return &Source{Picture: loaded, name: in.Name, modified: in.Modified}, nil
}

// Fork returns the same picture with a memory of its own, for slow work that
// should not hold up or disturb the preview.
func (src *Source) Fork() *Source {
	return &Source{Picture: src.Picture, name: src.name, modified: src.modified}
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
	finish := func(encoded []byte) ([]byte, error) { return src.pack(ctx, encoded, s) }
	result, err := s.Target.Format().encode(ctx, src, s, finish)
	if err != nil {
		return nil, err
	}
	result.Notes = slices.Concat(src.Notes, result.Notes)
	if result.Data, err = finish(result.Data); err != nil {
		return nil, err
	}
	if growth := len(result.Data) - result.PayloadSize; s.Packs() && growth > 0 {
		result.Notes = append(result.Notes, "packing made it "+Count(growth, "byte")+" larger")
	}
	return result, nil
}

// A finisher turns an encoded picture into the file to save, which is what a byte budget counts.
type finisher func(encoded []byte) ([]byte, error)

// pack puts an encoded picture through the compressor s.Pack, if there is one.
func (src *Source) pack(ctx context.Context, data []byte, s Settings) ([]byte, error) {
	if !s.Packs() {
		return data, nil
	}
	outer := s
	outer.Target, s.Pack = s.Pack, ""
	packed, err := packInMemory(ctx, inMemory(s.OutputName(Input{Name: src.name}).String(), data, src.modified), outer)
	if err != nil {
		return nil, fmt.Errorf("packing the result: %w", err)
	}
	return packed, nil
}

// Packs reports whether an encoded picture goes on through a compressor.
func (s Settings) Packs() bool { return s.Pack != "" && (s.Target == FCI || s.Target == PIE) }

// A memo remembers the value for the last key that it was asked about.
type memo[K comparable, V comparable] struct {
	key   K
	value V
}

func (m *memo[K, V]) get(key K, compute func() (V, error)) (V, error) {
	var none V
	if m.value == none || m.key != key {
		value, err := compute()
		if err != nil {
			return none, err
		}
		m.key, m.value = key, value
	}
	return m.value, nil
}
