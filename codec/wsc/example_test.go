package wsc_test

import (
	"bytes"
	"fmt"
	"log"

	"smidge/codec/wsc"
)

func Example() {
	data := bytes.Repeat([]byte("to be or not to be, "), 50)

	var packed, unpacked bytes.Buffer
	if err := wsc.Compress(&packed, data); err != nil {
		log.Fatal(err)
	}
	if err := wsc.Decompress(&unpacked, packed.Bytes()); err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(data), packed.Len(), bytes.Equal(unpacked.Bytes(), data))
	// Output: 1000 249 true
}
