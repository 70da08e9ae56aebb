package fci_test

import (
	"bytes"
	"fmt"
	"image"
	"image/draw"
	"log"

	"smidge/codec/fci"
)

func Example() {
	screen := image.NewGray(image.Rect(0, 0, 128, 64))
	draw.Draw(screen, image.Rect(0, 0, 128, 8), image.White, image.Point{}, draw.Src)

	var file bytes.Buffer
	if err := fci.Encode(&file, screen); err != nil {
		log.Fatal(err)
	}
	fmt.Println(file.Len(), "bytes; fits one message:", file.Len() <= fci.MaxMessageSize)

	decoded, format, err := image.Decode(&file)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(format, decoded.Bounds().Size())
	// Output:
	// 123 bytes; fits one message: true
	// fci (128,64)
}
