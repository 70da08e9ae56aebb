package pack

import (
	"bytes"
	"testing"
	"time"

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
