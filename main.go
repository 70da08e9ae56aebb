// Command smidge is the desktop program. Its arguments are files and folders to start with.
package main

import (
	_ "embed"
	"os"

	"smidge/app"
)

// Embedded, since a plain go install puts no metadata into the program.
//
//go:embed FyneApp.toml
var metadata string

func main() { os.Exit(app.Run(metadata, os.Args[1:])) }
