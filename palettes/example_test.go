package palettes_test

import (
	"fmt"
	"log"
	"os"
	"strings"

	"smidge/palettes"
)

func ExampleDecode() {
	p, err := palettes.Decode(strings.NewReader("GIMP Palette\nName: Dusk\n44 33 55 Night\n237 180 161 Glow\n"))
	if err != nil {
		log.Fatal(err)
	}
	for _, s := range p.Swatches {
		fmt.Println(p.Name, palettes.FormatColor(s.Color), s.Name)
	}
	// Output:
	// Dusk 2c2137ff Night
	// Dusk edb4a1ff Glow
}

func ExampleEncode() {
	p, _ := palettes.Lookup("gameboy")
	notes, err := palettes.Encode(os.Stdout, p, palettes.Hex)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(notes)
	// Output:
	// 0f380f
	// 306230
	// 8bac0f
	// 9bbc0f
	// [colour names are lost in .hex (.gpl keeps them)]
}
