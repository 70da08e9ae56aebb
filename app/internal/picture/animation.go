package picture

import (
	"image"
	"time"
)

// An Animation is every frame of a picture, each whole and as it is shown.
type Animation struct {
	Frames []image.Image
	Delays []time.Duration // how long each frame is shown
	Plays  int             // 0 for ever
}

// A Tag names a part of an Aseprite animation.
type Tag struct {
	Name string
	// Frames is one cycle in playing order, so a ping-pong of three frames is 0, 1, 2, 1.
	Frames []int
	Plays  int // cycles; 0 for ever
}
