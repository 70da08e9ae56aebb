package read

import (
	"errors"
	"testing"

	"smidge/app/internal/read/badfile"
)

func TestMalformedAndUnsupportedFilesAreToldApart(t *testing.T) {
	for name, file := range map[string][]byte{
		"a.pgm": []byte("P5 1 1 0 x"),
		"a.bmp": bmpFile(40, 1, 7, 0, nil, "", "abcd"),
	} {
		if _, err := loadNamed(t, name, file); !errors.Is(err, badfile.ErrHeader) {
			t.Errorf("%s gave %v", name, err)
		}
	}
	_, err := loadNamed(t, "wide.bmp", bmpFile(40, 50_000, 1, 0, nil, "", ""))
	if _, ok := errors.AsType[badfile.UnsupportedError](err); !ok {
		t.Errorf("wide.bmp gave %v", err)
	}
}
