package main

import (
	"cmp"

	"github.com/alecthomas/kong"

	"smidge/app/internal/firmware"
	"smidge/app/internal/reduce/dither"
	"smidge/app/internal/version"
)

const description = `Smidge makes pictures and files small enough for small machines.

Examples:

	smidge-cli convert photo.jpg --preset freakwan
	smidge-cli convert sprites --to pie --external-palette -o out/
	smidge-cli compress project -o project.shk
	smidge-cli compare hero.png`

const paletteTypes = "gpl, hex, pal, txt, act, ase, png"

// tagVariables are what the flags' tags refer to. Kong expands each of them for every flag on
// every start, so there are few.
var tagVariables = kong.Vars{
	"version":      "smidge-cli " + version.Number,
	"methods":      list(dither.Methods()),
	"pictures":     pictureTargets,
	"compressors":  compressorTargets,
	"paletteTypes": paletteTypes,
}

// helpFor returns the help of a flag.
func helpFor(flag *kong.Value) string { return cmp.Or(flag.Help, longHelp[flag.Name]) }

// longHelp is the help that is too long for a tag, by the flag's name.
var longHelp = map[string]string{
	"if-exists":    "When an output exists: fail, skip, rename or overwrite.",
	"preset":       "Start from freakwan, oled-128x64, oled-128x32, epaper-296x128, pixel-art, pie-v2 or your own.",
	"background":   "Behind transparency and in padding: auto (default), a name or hex.",
	"flip":         "Mirror left to right, top to bottom, or both.",
	"linear-light": "Dither in linear light: darker, and true to how screens mix.",
	"fci-format":   "0 (default), 1, 2 or smallest. FreakWAN shows only 0.",
	"max-bytes":    "Fit in N bytes: 1 bit gives up size, and colour detail. A FreakWAN message holds 200.",
	"style": "auto (default), shapes for logos and icons, photo, " +
		"ink for a photo without shading, document for notes, or plain.",
	"c-layout":    "What an array holds: " + list(firmware.LayoutNames()) + " (default: fci).",
	"frames":      "first (default, but GIF keeps the animation), each as NAME-000 and on, or sheet.",
	"pie-version": "auto (default), 1 or 2. The author's current pie.h reads only 2.",
	"variant":     "Recolour with this palette, as NAME-FILE. Repeat it for more variants.",
}
