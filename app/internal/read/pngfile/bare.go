package pngfile

import "slices"

// Bare returns a file that [Parse] accepts with only the chunks that hold its still
// picture's pixels, or nil if it has no proper end.
func Bare(file []byte) []byte {
	bare := []byte(signature)
	for rest := file[len(signature):]; ; {
		c, after, whole := cutChunk(rest)
		if !whole {
			return nil
		}
		if slices.Contains([]string{"IHDR", "PLTE", "tRNS", "IDAT", "IEND"}, c.kind) {
			bare = append(bare, rest[:len(rest)-len(after)]...)
		}
		if c.kind == "IEND" {
			return bare
		}
		rest = after
	}
}
