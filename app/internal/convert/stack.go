package convert

import (
	"cmp"
	"image"
	"image/color"
	"slices"

	"smidge/app/internal/picture"
)

// A frameStack is frames of one size, each above the next. Whatever is chosen for it, such as
// a palette or a threshold, is the same for all, so nothing flickers.
type frameStack struct {
	Image image.Image
	count int
	// fullSize, if set, is the size of the picture that the one frame is the eighth of.
	fullSize image.Point
}

func stack(frames []image.Image) frameStack {
	return frameStack{Image: picture.Sheet(frames, 1), count: len(frames)}
}

func (s frameStack) frames() []image.Image { return picture.Unstack(s.Image, s.count) }

func (s frameStack) frameSize() image.Point {
	return image.Pt(s.Image.Bounds().Dx(), s.Image.Bounds().Dy()/s.count)
}

func (s frameStack) isEighth() bool { return s.fullSize != image.Point{} }

// trueSize returns the size that crops and layouts go by.
func (s frameStack) trueSize() image.Point { return cmp.Or(s.fullSize, s.frameSize()) }

// with returns a stack of as many frames, with other pixels.
func (s frameStack) with(img image.Image) frameStack { return frameStack{Image: img, count: s.count} }

// each is for work that must not reach from one frame into the next.
func (s frameStack) each(change func(frame image.Image) image.Image) frameStack {
	frames := s.frames()
	for i, frame := range frames {
		frames[i] = change(frame)
	}
	return stack(frames)
}

func (s frameStack) resized(size image.Point, how picture.Resampling) frameStack {
	if size == s.frameSize() {
		return s
	}
	return s.each(func(frame image.Image) image.Image { return picture.Resize(frame, size, how) })
}

func (s frameStack) centred(canvas image.Point, background color.NRGBA) frameStack {
	if canvas == s.frameSize() {
		return s
	}
	return s.each(func(frame image.Image) image.Image { return picture.Centre(frame, canvas, background) })
}

// toned sharpens each frame by itself, and takes the levels from all together.
func (s frameStack) toned(tone picture.Tone) frameStack {
	if tone.Sharpen > 0 {
		s = s.each(picture.Tone{Gamma: 1, Sharpen: tone.Sharpen}.Apply)
		tone.Sharpen = 0
	}
	return s.with(tone.Apply(s.Image))
}

// steadied returns dithered frames, in which a pixel keeps its index for as long as it stays
// the same in source. Diffused error would carry any movement on through all below it.
func (s frameStack) steadied(source image.Image) frameStack {
	if s.count == 1 {
		return s
	}
	out := *s.Image.(*image.Paletted)
	out.Pix = slices.Clone(out.Pix)
	colors := picture.NRGBA(source).Pix
	colorAt := func(i int) [4]byte { return [4]byte(colors[4*i:]) }
	frameLength := len(out.Pix) / s.count
	for i := frameLength; i < len(out.Pix); i++ {
		first, previous := i%frameLength, i-frameLength
		switch colorAt(i) {
		case colorAt(first): // which a loop comes back to
			out.Pix[i] = out.Pix[first]
		case colorAt(previous):
			out.Pix[i] = out.Pix[previous]
		}
	}
	return s.with(&out)
}
