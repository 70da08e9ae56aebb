// Package assets holds Smidge's icon and sample pictures.
package assets

import "embed"

//go:generate go run ./internal/draw

// Icon is the program's icon, a PNG file.
//
//go:embed icon.png
var Icon []byte

// Samples holds the sample pictures, in its folder "samples". The photograph of a cat is
// by Stefan van der Walt, who gave it to the public domain (CC0) for scikit-image.
//
//go:embed samples
var Samples embed.FS
