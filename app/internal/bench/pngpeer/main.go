// Command pngpeer is the least that a sprite converter could do: on one core, it
// decodes each PNG in a folder, and writes a file for it in the working folder.
package main

import (
	"bytes"
	"image/png"
	"log"
	"os"
	"path/filepath"
	"runtime"
)

func main() {
	runtime.GOMAXPROCS(1)
	entries, err := os.ReadDir(os.Args[1])
	for i := 0; i < len(entries) && err == nil; i++ {
		err = copyDecoding(filepath.Join(os.Args[1], entries[i].Name()))
	}
	if err != nil {
		log.Fatal(err)
	}
}

func copyDecoding(path string) error {
	data, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	if _, err := png.Decode(bytes.NewReader(data)); err != nil {
		return err
	}
	return os.WriteFile(filepath.Base(path), data, 0o666)
}
