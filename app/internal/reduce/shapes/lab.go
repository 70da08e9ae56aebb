package shapes

import (
	"image/color"
	"math"
	"sync"

	"smidge/app/internal/reduce/plane"
)

// A lab is a colour in CIELAB, measured from middle grey and multiplied by its opacity,
// with opacity as a fourth axis. All clear colours are the zero value.
type lab struct{ l, a, b, alpha float32 }

// opaque is the alpha of a solid colour. It sets how much a silhouette counts.
const opaque = 60

func (c lab) plus(d lab) lab  { return lab{c.l + d.l, c.a + d.a, c.b + d.b, c.alpha + d.alpha} }
func (c lab) minus(d lab) lab { return lab{c.l - d.l, c.a - d.a, c.b - d.b, c.alpha - d.alpha} }

func (c lab) times(k float32) lab { return lab{k * c.l, k * c.a, k * c.b, k * c.alpha} }

func (c lab) dot(d lab) float32 { return c.l*d.l + c.a*d.a + c.b*d.b + c.alpha*d.alpha }

func (c lab) squared() float32 { return c.dot(c) }

func (c lab) distance(d lab) float32 { return plane.Sqrt(c.minus(d).squared()) }

// labTables holds the two curves of the conversion, which are too slow to compute for each pixel.
type labTables struct {
	linear [256]float32
	root   [rootSteps + 2]float32
}

const rootSteps = 1024

var tables = sync.OnceValue(func() *labTables {
	t := new(labTables)
	for i := range t.linear {
		v := float64(i) / 255
		t.linear[i] = float32(v / 12.92)
		if v > 0.04045 {
			t.linear[i] = float32(math.Pow((v+0.055)/1.055, 2.4))
		}
	}
	for i := range t.root {
		v := float64(i) / rootSteps
		t.root[i] = float32(7.787*v + 16.0/116)
		if v > 0.008856 {
			t.root[i] = float32(math.Cbrt(v))
		}
	}
	return t
})

func (t *labTables) cubeRoot(v float32) float32 {
	i := int(v * rootSteps)
	return t.root[i] + (v*rootSteps-float32(i))*(t.root[i+1]-t.root[i])
}

func (t *labTables) lab(c color.NRGBA) lab {
	r, g, b := t.linear[c.R], t.linear[c.G], t.linear[c.B]
	x := t.cubeRoot(0.4339*r + 0.3762*g + 0.1899*b)
	y := t.cubeRoot(0.2126*r + 0.7152*g + 0.0722*b)
	z := t.cubeRoot(0.0177*r + 0.1095*g + 0.8728*b)
	return lab{116*y - 66, 500 * (x - y), 200 * (y - z), opaque}.times(float32(c.A) / 255)
}
