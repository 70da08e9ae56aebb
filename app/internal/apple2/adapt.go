package apple2

import (
	"context"
	"fmt"
	"path"
	"slices"
	"strings"
	"unicode/utf8"

	"smidge/app/internal/words"
)

// extensionTypes gives the types that a host's extensions stand for. Any other
// file is text if it reads as text, and otherwise binary.
var extensionTypes = map[string]Type{
	".txt": textType, ".text": textType,
	".bin": binaryType, ".hgr": {0x06, 0x2000},
	".sys": {0xFF, 0x2000}, ".system": {0xFF, 0x2000}, ".s16": {0xB3, 0},
	".bas": basicType,
	".shr": superHiResType, ".gif": {0xC0, 0x8006},
	".shk": {0xE0, 0x8002}, ".sdk": {0xE0, 0x8002},
	".bny": {0xE0, 0x8000}, ".bqy": {0xE0, 0x8000}, ".bxy": {0xE0, 0x8000},
}

func extension(name string) string { return strings.ToLower(path.Ext(name)) }

// trimExtension returns name without ext, in whichever case, unless that is all of it.
func trimExtension(name, ext string) string {
	if extension(name) == ext && len(name) > len(ext) {
		return name[:len(name)-len(ext)]
	}
	return name
}

// withoutHostExtensions drops the extension that NuLib2's -ee puts after a type: NAME#040000.txt.
func withoutHostExtensions(sources []Source) []Source {
	sources = slices.Clone(sources)
	for i, source := range sources {
		bare := strings.TrimSuffix(source.Name, path.Ext(source.Name))
		if Stem(bare) != bare {
			sources[i].Name = bare
		}
	}
	return sources
}

// adapt makes the members' contents and types usable on an Apple II.
func adapt(ctx context.Context, members []*member) (notes []string, err error) {
	for _, m := range members {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		note, err := m.adapt()
		if err != nil {
			return nil, m.blame(err)
		}
		if note != "" {
			notes = append(notes, fmt.Sprintf("%q %s", m.data.Name, note))
		}
	}
	return notes, nil
}

func (m *member) adapt() (note string, err error) {
	if err := m.unwrap(); err != nil {
		return "", err
	}
	if m.header.DiskImage || m.isNamedAsDisk() && m.makeDisk() == nil {
		m.setName(trimExtension(m.name(), diskExtension))
		return "", nil
	}
	if m.data == nil {
		return "", nil
	}
	if m.data.Size > maxProDOSFile {
		m.guessType(false)
		return "is larger than the 16 MiB that ProDOS holds", nil
	}

	data, err := m.data.read(m.data.Size)
	if err != nil {
		return "", err
	}
	clean := !slices.ContainsFunc(data, isControl)
	m.guessType(clean && (utf8.Valid(data) || extensionTypes[extension(m.name())] == textType))
	if !clean || !m.fileType().isText() {
		return "", nil
	}
	text, replaced := appleText(data)
	m.data = m.data.derived(len(text), func(data []byte) ([]byte, error) {
		text, _ := appleText(data)
		return text, nil
	})
	if replaced > 0 {
		return "had " + words.Count(replaced, "character") + " replaced, which Mac OS Roman lacks", nil
	}
	return "", nil
}

// guessType gives a type to a member that has none.
func (m *member) guessType(isText bool) {
	t, known := extensionTypes[extension(m.name())]
	switch {
	case m.typed:
	case isText && (!known || t == basicType): // a listing, which BASIC cannot load
		m.setType(textType)
	case known:
		m.setType(t)
	default:
		m.setType(binaryType)
	}
}
