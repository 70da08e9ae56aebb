package pie_test

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"log"

	"smidge/codec/pie"
)

// A sprite saved without its palette can be loaded in other colours.
func Example() {
	day := color.Palette{color.White, color.Black}
	night := color.Palette{color.NRGBA{B: 64, A: 255}, color.White}

	var file bytes.Buffer
	encoder := pie.Encoder{ExternalPalette: true}
	if err := encoder.Encode(&file, image.NewPaletted(image.Rect(0, 0, 8, 8), day)); err != nil {
		log.Fatal(err)
	}
	fmt.Println(file.Len(), "bytes")

	sprite, err := pie.DecodeWithPalette(&file, night)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(sprite.At(0, 0))
	// Output:
	// 13 bytes
	// {0 0 64 255}
}
