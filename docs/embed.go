// Package docs holds the manual, so that the window can show it wherever the program is.
package docs

import "embed"

// Files are the pages, in Markdown, and their pictures.
//
//go:embed *.md images/*.png
var Files embed.FS
