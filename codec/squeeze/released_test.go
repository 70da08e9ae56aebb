package squeeze

import (
	"bytes"
	"io"
	"testing"

	"smidge/testdata/fixture"
)

func TestImagesOfTheFirstRelease(t *testing.T) {
	for _, name := range []string{"plain", "aif", "early"} {
		packed := fixture.Read(t, "testdata/released/"+name+".sqz")
		if !bytes.Equal(codec.Decompress.Bytes(t, packed), fixture.Read(t, "testdata/released/"+name+".bin")) {
			t.Errorf("%s comes back wrongly", name)
		}
		for n := range packed {
			if err := Decompress(io.Discard, packed[:n]); !isBadInput(err) {
				t.Errorf("%s cut to %d of %d bytes: %v", name, n, len(packed), err)
			}
		}
	}
}
