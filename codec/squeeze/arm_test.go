package squeeze

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"testing"

	"smidge/codec/internal/codectest"
	"smidge/testdata/fixture"
)

func runTool(t *testing.T, stdin []byte, name string, args ...string) []byte {
	t.Helper()
	var stderr bytes.Buffer
	cmd := fixture.Command(t, name, args...)
	cmd.Stdin, cmd.Stderr = bytes.NewReader(stdin), &stderr
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("%v: %v\n%s", cmd, err, &stderr)
	}
	return out
}

func TestEmbeddedCodeMatchesItsSource(t *testing.T) {
	dir := t.TempDir()
	runTool(t, nil, "sh", "arm/assemble.sh", dir)
	for coding, code := range decompressors {
		if !bytes.Equal(code, fixture.Read(t, filepath.Join(dir, coding.String()+".bin"))) {
			t.Errorf("the decompressor for %v tables is stale: run go generate", coding)
		}
		if size := len(code) + binary.Size(tag{}); size > 600 {
			t.Errorf("code and tag for %v tables take %d bytes, over 600", coding, size)
		}
	}
}

func TestImagesExpandThemselves(t *testing.T) {
	inputs := map[string][]byte{
		"empty":                  nil,
		"tiny":                   {1, 2, 3},
		"plain":                  fixture.Text(t, 40_001),
		"every kind of step":     everyKindOfStep(),
		"incompressible":         codectest.Noise(70_000),
		"noise, then zeros":      slices.Concat(codectest.Noise(70_000), make([]byte, 100_000)),
		"zeros, then noise":      slices.Concat(make([]byte, 10_000), codectest.Noise(200_000)),
		"multi-megabyte":         fixture.MachineCode(t, 3<<20),
		"AIF":                    aifProgram(noOp, fixture.MachineCode(t, 50_004)),
		"AIF header alone":       aifProgram(noOp, nil),
		"AIF that starts a BLNV": aifProgram(0xFB000000, codectest.Noise(1001)),
	}
	for name, data := range inputs {
		for coding := range decompressors {
			t.Run(fmt.Sprint(name, "/", coding), func(t *testing.T) {
				t.Parallel()
				packed := codecFor(coding).Compress.Bytes(t, data)
				if !bytes.Equal(emulate(t, packed, memoryNeeded(t, packed)), data) {
					t.Error("memory differs from the original")
				}
			})
		}
	}
}

// memoryNeeded is what the manual promises to be enough.
func memoryNeeded(t *testing.T, packed []byte) int {
	const loopSize = 156
	l := mustParse(t, packed).layout
	top := max(len(packed), l.headerSize()+int(l.Decoded))
	return top + 4*int(l.Shorts+l.Longs) + loopSize + roundUp(int(l.MoveAside), 4)
}

// emulate runs an image in so many bytes. It returns the program as it starts, or the text of an error.
func emulate(t *testing.T, packed []byte, memory int) []byte {
	t.Helper()
	img := mustParse(t, packed)
	start := "0"
	if img.AIF {
		start = "4"
	}
	// Debian's python3-unicorn serves only Debian's own Python.
	const python = "/usr/bin/python3"
	return runTool(t, packed, python, "testdata/run_image.py", start, strconv.Itoa(img.Size), strconv.Itoa(memory))
}

func TestShortMemoryGivesAnError(t *testing.T) {
	for _, data := range [][]byte{fixture.Text(t, 9001), aifProgram(noOp, codectest.Noise(3000))} {
		for coding := range decompressors {
			packed := codecFor(coding).Compress.Bytes(t, data)
			for _, memory := range []int{len(packed), memoryNeeded(t, packed) - 4} {
				if got := emulate(t, packed, memory); string(got) != "Not enough memory to expand this program" {
					t.Errorf("%v tables in %d bytes: got %.40q", coding, memory, got)
				}
			}
		}
	}
}
