package picture

import (
	"fmt"
	"image"
	"math"
	"slices"
	"strconv"
	"time"
)

// An Animation is every frame of a picture, each whole and as it is shown.
type Animation struct {
	Frames []image.Image
	Delays []time.Duration // how long each frame is shown
	Plays  int             // 0 for ever
}

// DefaultDelay is for frames that have no times of their own, such as the cells of a sheet.
const DefaultDelay = 100 * time.Millisecond

// A Tag names a part of an Aseprite animation.
type Tag struct {
	Name              string
	From, To          int // both included
	Reverse, PingPong bool
	Repeats           int // passes, of which there and back are two; 0 for ever
}

// Direction returns Aseprite's name for the way that t plays.
func (t Tag) Direction() string {
	switch {
	case t.PingPong && t.Reverse:
		return "pingpong_reverse"
	case t.PingPong:
		return "pingpong"
	case t.Reverse:
		return "reverse"
	}
	return "forward"
}

// Sequence returns the frames in playing order, and how often to play them, which is 0 for ever.
func (t Tag) Sequence() (frames []int, plays int) {
	for frame := t.From; frame <= t.To; frame++ {
		frames = append(frames, frame)
	}
	if t.Reverse {
		slices.Reverse(frames)
	}
	steps := len(frames) - 1 // in a pass
	if !t.PingPong || steps == 0 {
		return frames, t.Repeats
	}
	for i := steps - 1; i > 0; i-- { // the way back leaves out both ends
		frames = append(frames, frames[i])
	}
	// A ping-pong that stops does so at an end, where no whole number of cycles does. So its
	// passes are written out, unless they are so many that nobody will miss the last frame.
	const mostPasses = 16
	cycles := (t.Repeats + 1) / 2
	if t.Repeats == 0 || t.Repeats > mostPasses {
		return frames, cycles
	}
	return slices.Repeat(frames, cycles+1)[:1+t.Repeats*steps], 1
}

// A Range is the frames from Start up to End, counted from 0. It is written with both ends
// included, as 4-6, or as 4 or 4-. The zero Range is all of them.
type Range struct{ Start, End int }

// OpenEnd is the End of a Range that goes on to the last frame.
const OpenEnd = math.MaxInt32

func (r Range) String() string {
	switch r.End {
	case r.Start + 1:
		return strconv.Itoa(r.Start)
	case 0, OpenEnd:
		return fmt.Sprintf("%d-", r.Start)
	}
	return fmt.Sprintf("%d-%d", r.Start, r.End-1)
}

// MarshalText implements [encoding.TextMarshaler].
func (r Range) MarshalText() ([]byte, error) { return []byte(r.String()), nil }

// UnmarshalText implements [encoding.TextUnmarshaler].
func (r *Range) UnmarshalText(text []byte) error {
	if n := numbers(`^(\d{1,6})$`, text); n != nil {
		*r = Range{n[0], n[0] + 1}
	} else if n := numbers(`^(\d{1,6})[-–]$`, text); n != nil {
		*r = Range{n[0], OpenEnd}
	} else if n := numbers(`^(\d{1,6})[-–](\d{1,6})$`, text); n != nil && n[0] <= n[1] {
		*r = Range{n[0], n[1] + 1}
	} else {
		return fmt.Errorf("%q is not a range of frames such as 4-6, 4- or 4, with the lower number first", text)
	}
	return nil
}
