// Command draw makes the icon and the samples of pixel art.
package main

import (
	"image"
	"log"

	"github.com/disintegration/imaging"
)

func main() {
	for path, img := range map[string]image.Image{
		"icon.png":           icon(),
		"samples/robots.png": robots(),
		"samples/beacon.png": beacon(),
	} {
		if err := imaging.Save(img, path); err != nil {
			log.Fatal(err)
		}
	}
}
