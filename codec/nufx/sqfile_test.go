package nufx

import (
	"bytes"
	"errors"
	"io"
	"testing"

	"smidge/testdata/fixture"
)

func parseSQFile(data []byte) (*Reader, error) {
	return NewSQReader(bytes.NewReader(data), int64(len(data)))
}

func TestALoneSQFileIsAnArchiveOfOne(t *testing.T) {
	for _, data := range [][]byte{withRuns, nil} {
		r, err := parseSQFile(sqFile(data))
		check(t, err)
		wantFiles(t, r, testFile{"NAME", data})
	}
}

func TestOtherFilesAreNotTakenForSQ(t *testing.T) {
	unended := append([]byte(sqMagic), fixture.Text(t, 400)...)
	for _, data := range [][]byte{nil, []byte(sqMagic), []byte(sqMagic + "..\x00"), []byte(sqMagic + "..\x01\x00"), unended} {
		_, err := parseSQFile(data)
		if !errors.Is(err, ErrFormat) || DetectSQ(bytes.NewReader(data), int64(len(data))) {
			t.Errorf("%.12q: got %v", data, err)
		}
	}
}

func readSQFile(file []byte) ([]byte, error) {
	r, err := parseSQFile(file)
	if err != nil {
		return nil, err
	}
	fork, err := r.File[0].Data.Open()
	if err != nil {
		return nil, err
	}
	defer fork.Close()
	return io.ReadAll(fork)
}

func TestEveryTruncationOfAnSQFileIsReported(t *testing.T) {
	whole := sqFile([]byte("a file that is cut short"))
	for n := range whole {
		if _, err := readSQFile(whole[:n]); err == nil {
			t.Errorf("%d of %d bytes passed for the whole", n, len(whole))
		}
	}
}

func FuzzSQFile(f *testing.F) {
	f.Add(sqFile([]byte("aaaaaab\x90")))
	f.Fuzz(func(t *testing.T, file []byte) {
		data, err := readSQFile(file)
		if err != nil {
			return
		}
		if sum := sqFile(data)[:sqNameAt]; len(data) > 0 && !bytes.HasPrefix(file, sum) {
			t.Errorf("it was read, though its sum is not % x", sum[len(sqMagic):])
		}
	})
}
