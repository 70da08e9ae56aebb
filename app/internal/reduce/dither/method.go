// Package dither turns pixels into black and white, or into the colours of a
// given palette, by thresholding, error diffusion or an ordered pattern.
package dither

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
)

// A Method is a way to dither. Its value is its name on the command line and
// in saved settings. An unknown Method, or the empty one, acts as None.
type Method string

// The methods: none, then error diffusion, then ordered patterns.
const (
	None              Method = "none"
	FloydSteinberg    Method = "floyd-steinberg"
	Atkinson          Method = "atkinson"
	JarvisJudiceNinke Method = "jarvis-judice-ninke"
	Stucki            Method = "stucki"
	Burkes            Method = "burkes"
	Sierra            Method = "sierra"
	SierraTwoRow      Method = "sierra-two-row"
	SierraLite        Method = "sierra-lite"
	Bayer2            Method = "bayer2"
	Bayer4            Method = "bayer4"
	Bayer8            Method = "bayer8"
	Bayer16           Method = "bayer16"
	ClusteredDot      Method = "clustered-dot"
	BlueNoise         Method = "blue-noise"
)

// Options say how to dither.
type Options struct {
	Method Method
	// Strength runs from 0, which is the same as None, to 1.
	Strength float64
	// Serpentine diffuses error along every other row from right to left.
	Serpentine bool
	// Linear mixes colours in linear light instead of as sRGB values. That is
	// true to a display seen from afar, and makes mid-tones darker.
	Linear bool
	// OnlyInkless confines an ordered pattern to the colours that a palette of a few
	// inks has no ink for, and to areas that black or white would hide. The rest stays crisp.
	OnlyInkless bool
}

// A recipe describes one method. Only None has neither kernel nor mask.
type recipe struct {
	method  Method
	label   string
	aliases []string // as folded by fold
	kernel  *kernel
	mask    func() mask
}

var recipes = []recipe{
	{method: None, label: "None", aliases: []string{"off", "threshold"}},
	{method: FloydSteinberg, label: "Floyd-Steinberg", aliases: []string{"fs", "floyd"}, kernel: &floydSteinberg},
	{method: Atkinson, label: "Atkinson", kernel: &atkinson},
	{method: JarvisJudiceNinke, label: "Jarvis", aliases: []string{"jjn"}, kernel: &jarvisJudiceNinke},
	{method: Stucki, label: "Stucki", kernel: &stucki},
	{method: Burkes, label: "Burkes", kernel: &burkes},
	{method: Sierra, label: "Sierra", aliases: []string{"sierra3"}, kernel: &sierra},
	{
		method: SierraTwoRow, label: "Sierra two-row",
		aliases: []string{"sierra2", "tworowsierra"}, kernel: &sierraTwoRow,
	},
	{method: SierraLite, label: "Sierra Lite", aliases: []string{"sierra24a"}, kernel: &sierraLite},
	{method: Bayer2, label: "Bayer 2×2", aliases: []string{"bayer2x2"}, mask: bayer(1)},
	{method: Bayer4, label: "Bayer 4×4", aliases: []string{"bayer4x4"}, mask: bayer(2)},
	{method: Bayer8, label: "Bayer 8×8", aliases: []string{"bayer8x8", "bayer", "ordered"}, mask: bayer(3)},
	{method: Bayer16, label: "Bayer 16×16", aliases: []string{"bayer16x16"}, mask: bayer(4)},
	{method: ClusteredDot, label: "Clustered dot", aliases: []string{"clustered", "halftone"}, mask: clusteredDot},
	{method: BlueNoise, label: "Blue noise", aliases: []string{"blue", "voidandcluster"}, mask: blueNoise},
}

// Methods returns every method, None first.
func Methods() []Method {
	methods := make([]Method, len(recipes))
	for i, r := range recipes {
		methods[i] = r.method
	}
	return methods
}

// Label returns a short name for people to read.
func (m Method) Label() string { return m.recipe().label }

// Parse returns the method with this name, label or common alias, ignoring
// case, spaces and punctuation.
func Parse(name string) (Method, error) {
	key := fold(name)
	var names []string
	for _, r := range recipes {
		if key == fold(string(r.method)) || key == fold(r.label) || slices.Contains(r.aliases, key) {
			return r.method, nil
		}
		names = append(names, string(r.method))
	}
	return "", fmt.Errorf("unknown dithering method %q: choose one of %s", name, strings.Join(names, ", "))
}

func fold(name string) string {
	notWord := func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }
	return strings.Join(strings.FieldsFunc(strings.ToLower(name), notWord), "")
}

func (m Method) recipe() recipe {
	return recipes[max(slices.IndexFunc(recipes, func(r recipe) bool { return r.method == m }), 0)]
}

func (o Options) recipe() recipe {
	if o.Strength > 0 {
		return o.Method.recipe()
	}
	return None.recipe()
}

func (o Options) strength() float32 { return float32(min(o.Strength, 1)) }
