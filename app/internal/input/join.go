package input

import (
	"context"
	"fmt"

	"smidge/app/internal/picture"
	"smidge/app/internal/read"
)

// Join returns one picture, called name, whose frames are those of the files.
func (files Files) Join(name string) File {
	joined := files[0]
	joined.Name, joined.Size, joined.Joined = name, files.Size(), files
	for _, f := range files[1:] {
		joined.Frames += f.Frames
		if f.Modified.After(joined.Modified) {
			joined.Modified = f.Modified
		}
	}
	return joined
}

// decodeJoined names the first file that cannot be a frame.
func (files Files) decodeJoined(ctx context.Context) (*read.Picture, error) {
	pictures := make([]*read.Picture, len(files))
	for i, f := range files {
		p, err := f.decode(ctx)
		if err != nil {
			return nil, fmt.Errorf("cannot join %s: %w", f.Path, err)
		}
		pictures[i] = p
		size, want := p.Image.Bounds().Size(), pictures[0].Image.Bounds().Size()
		if size != want {
			const problem = "cannot join %s: it is %v, and the frames before it are %v"
			return nil, fmt.Errorf(problem, f.Path, picture.Size(size), picture.Size(want))
		}
		if err := picture.CheckFrames(size, len(files)); err != nil {
			return nil, err
		}
	}
	return read.Join(pictures), nil
}
