// Command draw makes the icon and the sample pictures.
package main

import (
	"image"
	"log"

	"github.com/disintegration/imaging"
)

func main() {
	for path, img := range map[string]image.Image{
		"icon.png":            icon(),
		"samples/evening.jpg": evening(),
		"samples/robots.png":  robots(),
		"samples/beacon.png":  beacon(),
	} {
		if err := imaging.Save(img, path, imaging.JPEGQuality(88)); err != nil {
			log.Fatal(err)
		}
	}
}
