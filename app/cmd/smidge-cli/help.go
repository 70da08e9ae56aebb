package main

import (
	"github.com/alecthomas/kong"

	"smidge/app/internal/dither"
	"smidge/app/internal/version"
)

const description = `Smidge makes pictures and files small enough for small machines.

Examples:

	smidge-cli convert photo.jpg --preset freakwan
	smidge-cli convert sprites --to pie --external-palette -o out/
	smidge-cli compress project -o project.shk
	smidge-cli compare hero.png`

// tagVariables are what the flags' tags refer to: lists from the program's tables, and
// help that is too long for a tag.
var tagVariables = kong.Vars{
	"version":      "smidge-cli " + version.Number,
	"methods":      list(dither.Methods()),
	"pictures":     pictureTargets,
	"compressors":  compressorTargets,
	"paletteTypes": "gpl, hex, pal, txt, act, ase, png",

	"ifExistsHelp":   "When an output exists: fail, skip, rename or overwrite.",
	"presetHelp":     "Start from freakwan, oled-128x64, oled-128x32, pixel-art or a preset of your own.",
	"backgroundHelp": "Behind transparency and in padding: auto (default), a name or hex.",
	"flipHelp":       "Mirror left to right, top to bottom, or both.",
	"linearHelp":     "Dither in linear light: darker, and true to how screens mix.",
	"codingHelp":     "0 (default), 1, 2 or smallest. FreakWAN shows only 0.",
	"budgetHelp":     "Fit in N bytes: 1 bit gives up size, and colour detail. A FreakWAN message holds 200.",
	"styleHelp":      "auto (default), photo for shading, ink for clean shapes, document for notes and maps, or plain.",
	"layoutHelp":     "What a C array holds: a whole fci (default) or pie file, or a gfx, xbm or ssd1306 bitmap.",
}
