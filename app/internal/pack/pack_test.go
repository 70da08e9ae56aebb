package pack

import (
	"bytes"
	"strings"
	"testing"
	"time"

	"smidge/app/internal/apple2"
	"smidge/app/internal/settings"

	"smidge/testdata/fixture"
)

func TestEveryCompressorRestoresWhatItPacked(t *testing.T) {
	data := bytes.Repeat([]byte("a small machine "), 100)
	for _, format := range settings.Formats((*settings.Format).Compresses) {
		s := settings.Defaults()
		s.Target = format.Target
		packed, err := Bytes(t.Context(), "notes", time.Time{}, data, s)
		fixture.Must(t, err)
		var restored bytes.Buffer
		fixture.Must(t, CompressorOf(format).Unpack(t.Context(), &restored, packed))
		if !bytes.Equal(restored.Bytes(), data) {
			t.Errorf("%s changed the file", format.Label)
		}
	}
}

func TestUnpackingUndoesAPackedName(t *testing.T) {
	for _, c := range []struct {
		target        settings.Target
		plain, packed string
	}{
		{settings.WSC, "notes.txt", "notes.txt.wsc"},
		{settings.ShrinkIt, "notes.txt", "notes.txt.shk"},
		{settings.Squeeze, "Game,ff8", "Game.sqz,ff8"},
	} {
		compressor := CompressorOf(c.target.Format())
		if got := compressor.PackedName(c.plain).String(); got != c.packed {
			t.Errorf("%s is packed as %s, want %s", c.plain, got, c.packed)
		}
		if got := compressor.UnpackedName(c.packed).String(); got != c.plain {
			t.Errorf("%s is unpacked as %s, want %s", c.packed, got, c.plain)
		}
	}
}

func TestAModuleThatIsNotNamedAsOneGetsANote(t *testing.T) {
	s := settings.Defaults()
	s.Target = settings.Squeeze
	module := fixture.Sample(t, "retro/module.bin")
	for _, c := range []struct {
		name  string
		data  []byte
		noted bool
	}{
		{"Demo", module, true},
		{"Demo,ffa", module, false},
		{"Demo", fixture.Sample(t, "squeeze/aif.bin"), false},
		{"Demo", fixture.Text(t, 4000), false},
		{"Demo", make([]byte, 4000), false},
	} {
		_, notes, err := Size(t.Context(), []apple2.Source{inMemory(c.name, time.Time{}, c.data)}, s)
		fixture.Must(t, err)
		if strings.Contains(strings.Join(notes, "\n"), `name it "Demo,ffa"`) != c.noted {
			t.Errorf("%s, starting % x, has the notes %q", c.name, c.data[:8], notes)
		}
	}
}

func TestALoneSQFileIsUnpacked(t *testing.T) {
	// The sum, the name, one node with the children 'A' and the end, and the bits for "AA".
	packed := []byte("\x76\xFF\x82\x00README\x00\x01\x00\xBE\xFF\xFF\xFE\x04")
	compressor := Detect(bytes.NewReader(packed), int64(len(packed)))
	if compressor == nil {
		t.Fatal("it is not recognised")
	}
	var restored bytes.Buffer
	fixture.Must(t, compressor.Unpack(t.Context(), &restored, packed))
	if name := compressor.UnpackedName("README.QQ").String(); name != "README" || restored.String() != "AA" {
		t.Errorf("%s holds %q", name, restored.String())
	}
}
