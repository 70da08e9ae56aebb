package webpfile

import "image"

// fromVideoRange converts lossy WebP's samples, in which black is 16 and white
// 235. Package webp returns them in a type that means 0 to 255.
func fromVideoRange(img *image.YCbCr) *image.NRGBA {
	// BT.601, with 16 bits of fraction.
	const luma, redFromCr, greenFromCb, greenFromCr, blueFromCb = 76309, 104597, 25675, 53279, 132201
	level := func(v int) uint8 { return uint8(min(max((v+1<<15)>>16, 0), 255)) }
	width, height := img.Rect.Dx(), img.Rect.Dy()
	out := image.NewNRGBA(image.Rect(0, 0, width, height))
	for y := range height {
		nearRow, farRow := neighbors(y, height)
		nearRow, farRow = nearRow*img.CStride, farRow*img.CStride
		for x := range width {
			near, far := neighbors(x, width)
			chroma := func(plane []uint8) int {
				sum := 9*int(plane[nearRow+near]) + 3*int(plane[nearRow+far]) +
					3*int(plane[farRow+near]) + int(plane[farRow+far])
				return (sum+8)>>4 - 128
			}
			light, cb, cr := luma*(int(img.Y[y*img.YStride+x])-16), chroma(img.Cb), chroma(img.Cr)
			pixel := out.Pix[y*out.Stride+4*x:][:4]
			pixel[0] = level(light + redFromCr*cr)
			pixel[1] = level(light - greenFromCb*cb - greenFromCr*cr)
			pixel[2] = level(light + blueFromCb*cb)
			pixel[3] = 0xFF
		}
	}
	return out
}

// neighbors returns the two chroma samples that pixel i of n lies between.
func neighbors(i, n int) (near, far int) {
	near = i / 2
	far = near - 1 + 2*(i%2)
	return near, min(max(far, 0), (n-1)/2)
}
