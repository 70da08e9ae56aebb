// Command draw makes the icon and the drawn samples.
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
		"samples/camp.png":   camp(),
	} {
		if err := imaging.Save(img, path); err != nil {
			log.Fatal(err)
		}
	}
}
