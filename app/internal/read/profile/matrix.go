package profile

import (
	"math"
	"sync"

	"github.com/kovidgoyal/imaging/prism/meta/icc"
	"github.com/lucasb-eyer/go-colorful"
)

// white is full intensity in linear light. It is fine enough for the darkest levels of sRGB.
const white = 1 << 14

// A mixer serves the profiles of cameras and screens, whose channels simply add
// up. It holds the linear sRGB light that each level of each channel gives.
type mixer [3][256][3]int32

type matrix [3][3]float64

var (
	fromXYZ = matrix{ // under D50, as in every ICC profile
		{3.1338561, -1.6168667, -0.4906146},
		{-0.9787684, 1.9161415, 0.0334540},
		{0.0719453, -0.2289914, 1.4052427},
	}
	fromDisplayP3 = matrix{
		{1.2249402, -0.2249402, 0},
		{-0.0420570, 1.0420570, 0},
		{-0.0196376, -0.0786360, 1.0982736},
	}
)

// newMixer is given the light of a channel's value, in the space that toSRGB converts.
func newMixer(light func(channel int, value float64) [3]float64, toSRGB matrix) *mixer {
	m := new(mixer)
	for channel := range m {
		for level := range 256 {
			v := light(channel, float64(level)/255)
			for i, row := range toSRGB {
				m[channel][level][i] = int32(math.Round(white * (row[0]*v[0] + row[1]*v[1] + row[2]*v[2])))
			}
		}
	}
	return m
}

func byMatrix(parsed *icc.Profile) (func([]byte), error) {
	const optimize = true
	toXYZ, err := parsed.CreateTransformerToPCS(icc.RelativeColorimetricRenderingIntent, 3, optimize)
	if err != nil {
		return nil, err
	}
	// A curve need not start at zero, and its offset must be counted once, not three times.
	x0, y0, z0 := toXYZ.Transform(0, 0, 0)
	light := func(channel int, value float64) [3]float64 {
		var in [3]float64
		in[channel] = value
		x, y, z := toXYZ.Transform(in[0], in[1], in[2])
		return [3]float64{x - x0*2/3, y - y0*2/3, z - z0*2/3}
	}
	return newMixer(light, fromXYZ).convert, nil
}

// DisplayP3 returns the space of most phones, for files that name it rather than hold its profile.
func DisplayP3() *Profile {
	light := func(channel int, value float64) (rgb [3]float64) {
		rgb[channel], _, _ = colorful.Color{R: value}.LinearRgb()
		return rgb
	}
	return &Profile{channels: 3, convert: newMixer(light, fromDisplayP3).convert}
}

// levels gives the sRGB level of each amount of linear light.
var levels = sync.OnceValue(func() *[white + 1]byte {
	table := new([white + 1]byte)
	for light := range table {
		table[light], _, _ = colorful.LinearRgb(float64(light)/white, 0, 0).RGB255()
	}
	return table
})

func (m *mixer) convert(pix []byte) {
	level := levels()
	for ; len(pix) >= 4; pix = pix[4:] {
		r, g, b := &m[0][pix[0]], &m[1][pix[1]], &m[2][pix[2]]
		pix[0] = level[min(max(r[0]+g[0]+b[0], 0), white)]
		pix[1] = level[min(max(r[1]+g[1]+b[1], 0), white)]
		pix[2] = level[min(max(r[2]+g[2]+b[2], 0), white)]
	}
}
