// Package read turns the bytes of a file into a picture or an animation, in the forms of
// package picture. A format that needs a parser of ours has a package below this one.
package read

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"image"
	"image/color"
	"io"
	"strings"
	"time"

	"smidge/app/internal/picture"
)

// NoteFirstFrame is among the notes of a file that has further frames or pages.
const NoteFirstFrame = "only the first frame is used"

// A Picture is a decoded file, upright and at 8 bits a channel.
type Picture struct {
	// Image is paletted whenever it has at most 256 colours.
	Image image.Image
	// Partial is set when the file holds more than Image does: further frames,
	// or 16 bits a channel. Notes say which.
	Partial bool
	// Animated is set when [Picture.Animation] gives more than one frame.
	Animated bool
	Notes    []string
	// Eighth is nil unless the file is a JPEG.
	Eighth *Eighth

	frameCount int
	length     time.Duration
	tags       []picture.Tag
	animate    animator // nil unless it was loaded as Animated
	format     *Format
	file       []byte // kept only if [Picture.SmallerFile] can use it
}

// Load decodes data, which is in the given format. A PIE file without a palette
// of its own uses external. The picture may keep data, which must not change.
func Load(ctx context.Context, data []byte, format *Format, external []color.NRGBA) (*Picture, error) {
	size, err := format.Size(bytes.NewReader(data))
	if err != nil {
		return nil, err
	}
	// The decoders allocate what the header claims, so judge the claim first.
	if !canHold(data, size, format.maxPixelsPerByte) {
		const problem = "the %s file is truncated: %d bytes cannot hold %dx%d pixels"
		return nil, fmt.Errorf(problem, format.Name, len(data), size.X, size.Y)
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	d, err := format.decode(ctx, source{data, size, external})
	if err != nil {
		return nil, format.explain(err)
	}
	if err := picture.CheckSize(d.image.Bounds().Size()); err != nil {
		return nil, err
	}
	p, err := newPicture(d, format)
	if err != nil {
		return nil, format.explain(err)
	}
	if format == PNG || format == GIF {
		p.format, p.file = format, data
	}
	if format == JPEG {
		p.Eighth = EighthOf(data)
	}
	return p, nil
}

func newPicture(d decoded, format *Format) (*Picture, error) {
	p := &Picture{Animated: d.frameCount > 1, tags: d.tags}
	if p.Animated || d.hasMorePictures {
		p.Notes = append(p.Notes, NoteFirstFrame)
	}
	if needs16Bits(d.image) {
		p.Notes = append(p.Notes, "lossy: reduced from 16 to 8 bits a channel")
	}
	p.Partial = len(p.Notes) > 0
	if len(d.faults) > 0 {
		p.Notes = append(p.Notes, "read despite a fault in the file: "+strings.Join(d.faults, ", "))
	}
	p.Notes = append(p.Notes, d.notes...)

	colors := newCorrection(d.space)
	img, err := normalize(colors.fromInks(d.image))
	if err != nil {
		return nil, err
	}
	colors.decide(img)
	if colors.note != "" {
		p.Notes = append(p.Notes, colors.note)
	}
	orientation := d.orientation
	finish := func(img image.Image) image.Image { return picture.Upright(colors.apply(img), orientation) }
	p.Image = finish(img)
	if p.Animated {
		p.length = d.length
		p.frameCount, p.animate = d.frameCount, d.animate.finished(finish, format)
	}
	return p, nil
}

// canHold reports whether data is long enough for a picture of that size, or the picture too small to matter.
func canHold(data []byte, size image.Point, maxPixelsPerByte int) bool {
	const alwaysAffordable = 1 << 22
	pixels := size.X * size.Y
	return pixels <= alwaysAffordable || maxPixelsPerByte == 0 || pixels/maxPixelsPerByte <= len(data)
}

// Size reads a picture's width and height, as stored, and checks them against the limit.
func (f *Format) Size(r io.Reader) (image.Point, error) {
	config, err := f.decodeConfig(r)
	if err != nil {
		return image.Point{}, f.explain(err)
	}
	size := image.Pt(config.Width, config.Height)
	return size, picture.CheckSize(size)
}

// EstimateFrames guesses cheaply how many frames the file in r has, which is at least 1.
func (f *Format) EstimateFrames(r io.Reader, fileSize int64) int {
	if f.estimateFrames == nil {
		return 1
	}
	return max(1, f.estimateFrames(r, fileSize))
}

// explain puts a reader's error in a sentence that names the format.
func (f *Format) explain(err error) error {
	switch {
	case f.ours, errors.Is(err, context.Canceled), errors.Is(err, context.DeadlineExceeded):
		return err
	case ranOut(err):
		return fmt.Errorf("the %s file is truncated", f.Name)
	}
	return fmt.Errorf("cannot read this %s file: %w", f.Name, err)
}

func ranOut(err error) bool { return errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) }
