package read

import (
	"context"
	"errors"
	"image/color"

	"smidge/app/internal/picture"
	"smidge/app/internal/read/aseprite"
)

func decodeSprite(ctx context.Context, src source) (decoded, error) {
	sprite, err := aseprite.Parse(src.data, picture.MaxPixels)
	if err != nil {
		return decoded{}, err
	}
	d := decoded{frameCount: len(sprite.Frames)}
	d.animate = func(ctx context.Context) (*picture.Animation, error) { return animateSprite(ctx, sprite) }
	for _, frame := range sprite.Frames {
		d.length += frame.Delay
	}
	for _, tag := range sprite.Tags {
		d.tags = append(d.tags, picture.Tag(tag))
	}
	if sprite.HasUnknownBlendMode() {
		d.notes = []string{"a layer's blend mode is unknown, and is drawn as normal"}
	}
	d.image, err = sprite.Render(ctx, 0)
	return d, err
}

func animateSprite(ctx context.Context, sprite *aseprite.Sprite) (*picture.Animation, error) {
	if err := picture.CheckFrames(sprite.Size(), len(sprite.Frames)); err != nil {
		return nil, err
	}
	a := new(picture.Animation)
	for i, frame := range sprite.Frames {
		img, err := sprite.Render(ctx, i)
		if err != nil {
			return nil, err
		}
		img, err = normalize(img)
		if err != nil {
			return nil, err
		}
		a.Frames, a.Delays = append(a.Frames, img), append(a.Delays, frame.Delay)
	}
	return a, ctx.Err()
}

// SpritePalette returns the palette of an Aseprite file, in order. In an indexed sprite
// with no background, the transparent index is clear. If data is no sprite, ok is false.
func SpritePalette(data []byte) (colors []color.NRGBA, ok bool, err error) {
	if !spriteFormat.recognizes(data) {
		return nil, false, nil
	}
	sprite, err := aseprite.Parse(data, picture.MaxPixels)
	if err != nil {
		return nil, true, spriteFormat.explain(err)
	}
	colors = sprite.Palette(0)
	if len(colors) == 0 {
		return nil, true, errors.New("the Aseprite file has no palette")
	}
	return colors, true, nil
}
