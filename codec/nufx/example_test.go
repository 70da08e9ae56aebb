package nufx_test

import (
	"bytes"
	"fmt"
	"io"
	"log"
	"os"
	"strings"

	"smidge/codec/nufx"
)

func Example() {
	file, err := os.CreateTemp("", "*.shk")
	if err != nil {
		log.Fatal(err)
	}
	defer os.Remove(file.Name())
	defer file.Close()

	text := strings.Repeat("Apple II forever! ", 100)
	data := &nufx.Source{
		Size: int64(len(text)),
		Open: func() (io.ReadCloser, error) { return io.NopCloser(strings.NewReader(text)), nil },
	}
	w := nufx.NewWriter(file)
	if err := w.Add(nufx.Header{Name: "DOCS:MOTTO", Separator: ':', FileType: 0x04}, nufx.LZW2, data, nil); err != nil {
		log.Fatal(err)
	}
	if err := w.Close(); err != nil {
		log.Fatal(err)
	}

	info, err := file.Stat()
	if err != nil {
		log.Fatal(err)
	}
	r, err := nufx.NewReader(file, info.Size())
	if err != nil {
		log.Fatal(err)
	}
	for _, f := range r.File {
		fork, err := f.Data.Open()
		if err != nil {
			log.Fatal(err)
		}
		contents, err := io.ReadAll(fork) // checks the CRC
		if err != nil {
			log.Fatal(err)
		}
		fork.Close()
		fmt.Printf("%s, %v, %d bytes: %.17s\n", f.Name, f.Data.Method, f.Data.Size, contents)
	}
	if r.Err != nil {
		log.Fatal(r.Err)
	}
	// Output: DOCS:MOTTO, LZW/2, 1800 bytes: Apple II forever!
}

func ExampleNewLZW2Writer() {
	const text = "TOBEORNOTTOBEORTOBEORNOT"
	var packed bytes.Buffer
	w := nufx.NewLZW2Writer(&packed)
	if _, err := io.WriteString(w, text); err != nil {
		log.Fatal(err)
	}
	if err := w.Close(); err != nil {
		log.Fatal(err)
	}

	if _, err := io.Copy(os.Stdout, nufx.NewLZW2Reader(&packed, int64(len(text)))); err != nil {
		log.Fatal(err)
	}
	// Output: TOBEORNOTTOBEORTOBEORNOT
}
