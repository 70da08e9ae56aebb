package apple2

import (
	"encoding/binary"
	"errors"
	"maps"
	"slices"
	"testing"

	"smidge/testdata/fixture"
)

func appleFileOf(magic uint32, order binary.AppendByteOrder, entries map[uint32]string) string {
	const version = 0x20000
	head := order.AppendUint32(order.AppendUint32(nil, magic), version)
	head = order.AppendUint16(append(head, make([]byte, 16)...), uint16(len(entries)))
	body, bodyAt := "", len(head)+12*len(entries)
	for _, kind := range slices.Sorted(maps.Keys(entries)) {
		for _, n := range []int{int(kind), bodyAt + len(body), len(entries[kind])} {
			head = order.AppendUint32(head, uint32(n))
		}
		body += entries[kind]
	}
	return string(head) + body
}

func appleSingleOf(entries map[uint32]string) string {
	return appleFileOf(appleSingleMagic, be, entries)
}

func TestLittleEndianAppleSingle(t *testing.T) {
	path, _ := packWith(t, tree{
		"prodos": appleFileOf(appleSingleMagic, binary.LittleEndian,
			map[uint32]string{dataEntry: "\xA9", proDOSEntry: "\xC3\x00\x06\x00\x03\x08\x00\x00"}),
		"finder": appleFileOf(appleSingleMagic, binary.LittleEndian,
			map[uint32]string{dataEntry: "d", resourceEntry: "r", finderEntry: "p\xB3\xDB\x07pdos"}),
	}, converting)
	wantTree(t, unpackWithPeer(t, path), tree{"PRODOS#060803": "\xA9", "FINDER#b3db07": "d", "FINDER#b3db07r": "r"})
}

func TestAppleDoubleIsJoinedUnderAnyOfItsNames(t *testing.T) {
	double := func(resource string) string {
		entries := map[uint32]string{resourceEntry: resource, finderEntry: "p\xB3\xDB\x07pdos"}
		return appleFileOf(appleDoubleMagic, be, entries)
	}
	path, _ := packWith(t, tree{
		"a": "1", "._a": double("r1"),
		"sub/b": "2", "sub/%b": double("r2"), "sub/._b": double("from macOS"),
		"c": "3", "c.rsrc": double("r3"),
		"d": "4", "d.rsrc": "\x00raw", "%d": "\x00other",
	}, converting)
	wantTree(t, unpackWithPeer(t, path), tree{
		"A#b3db07": "1", "A#b3db07r": "r1", "SUB/B#b3db07": "2", "SUB/B#b3db07r": "r2",
		"C#b3db07": "3", "C#b3db07r": "r3",
		"D#040000": "4", "D.RSRC#060000": "\x00raw", "A.D#060000": "\x00other",
	})
}

func TestAppleSingleThatIsNotConvertedGetsAHint(t *testing.T) {
	single := appleSingleOf(map[uint32]string{dataEntry: "d"})
	path, notes := pack(t, tree{"game": single, "other": "text"})
	wantNotes(t, notes, "--convert")
	fixture.Contains(t, notes[0], `"game" is AppleSingle`)
	wantTree(t, unpack(t, list(t, path, false)), tree{"game": single, "other": "text"})
}

func TestEveryTruncationOfAppleSingle(t *testing.T) {
	whole := appleSingleOf(map[uint32]string{dataEntry: "data", finderEntry: "TEXTttxt"})
	for n := 4; n < len(whole); n++ {
		_, err := Pack(t.Context(), tempFile(t), []Source{textSource("a", whole[:n])}, converting)
		if !errors.Is(err, errAppleSingle) {
			t.Errorf("cut to %d bytes: got %v", n, err)
		}
	}
}

func FuzzAppleSingle(f *testing.F) {
	f.Add([]byte(appleSingleOf(map[uint32]string{dataEntry: "d", finderEntry: "p\x04\x00\x00pdos"})))
	f.Fuzz(func(t *testing.T, data []byte) {
		members, _, err := prepare(t.Context(), []Source{textSource("a", string(data))}, converting)
		if err != nil {
			if !errors.Is(err, errAppleSingle) {
				t.Fatal(err)
			}
			return
		}
		got, err := members[0].data.read(MaxFileSize)
		if err != nil || int64(len(got)) != members[0].data.Size {
			t.Fatalf("read %d of %d bytes, error %v", len(got), members[0].data.Size, err)
		}
	})
}
