package squeeze_test

import (
	"bytes"
	"fmt"
	"log"

	"smidge/codec/squeeze"
)

func Example() {
	data := bytes.Repeat([]byte("to be or not to be, "), 500)

	var packed, unpacked bytes.Buffer
	if err := squeeze.Compress(&packed, data, nil); err != nil {
		log.Fatal(err)
	}
	info, err := squeeze.Inspect(packed.Bytes())
	if err != nil {
		log.Fatal(err)
	}
	if err := squeeze.Decompress(&unpacked, packed.Bytes()); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%+v\n", info)
	fmt.Println(bytes.Equal(unpacked.Bytes(), data))
	// Output:
	// {AIF:false Tables:current Size:10000 Checked:true}
	// true
}
