package input

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"image"
	"io"
	"time"

	"smidge/app/internal/apple2"
	"smidge/app/internal/convert"
	"smidge/app/internal/picture"
	"smidge/app/internal/words"
	"smidge/app/internal/work"
	"smidge/codec/fci"
	"smidge/codec/pie"
)

// Info says what a file is. Its JSON form is what info --json prints.
type Info struct {
	Path    string `json:"path"`
	Format  string `json:"format"` // "unknown" if Smidge does not read it
	Variant string `json:"variant,omitempty"`
	Bytes   int64  `json:"bytes"`

	Width        int   `json:"width,omitempty"`
	Height       int   `json:"height,omitempty"`
	Colors       int   `json:"colors,omitempty"` // in use; absent above 256
	Transparent  bool  `json:"transparent,omitempty"`
	FitsFreakWAN *bool `json:"fitsFreakWAN,omitempty"`
	// FreakWANCut says in words what the device's screen would cut off.
	FreakWANCut string `json:"freakWANCut,omitempty"`

	Frames   int       `json:"frames,omitempty"`
	Duration int64     `json:"duration,omitempty"` // of an animation played once, in milliseconds
	Tags     []TagInfo `json:"tags,omitempty"`

	UnpackedBytes *int64      `json:"unpackedBytes,omitempty"`
	Entries       []EntryInfo `json:"entries,omitempty"`

	Notes []string `json:"notes,omitempty"`
	Error string   `json:"error,omitempty"`
}

// TagInfo describes one tag of a sprite.
type TagInfo struct {
	Name      string `json:"name"`
	From      int    `json:"from"`
	To        int    `json:"to"`
	Direction string `json:"direction"`
	Repeats   int    `json:"repeats,omitempty"` // absent if it plays for ever
}

// EntryInfo describes one entry of an archive.
type EntryInfo struct {
	Name        string    `json:"name"`
	Type        string    `json:"type"`
	Modified    time.Time `json:"modified,omitzero"`
	Method      string    `json:"method"`
	Bytes       int64     `json:"bytes"`
	PackedBytes int64     `json:"packedBytes"`
	Error       string    `json:"error,omitempty"`
	Err         error     `json:"-"` // what Error is the text of
}

// Date writes the entry's date for a table.
func (e EntryInfo) Date() string {
	if e.Modified.IsZero() {
		return "no date"
	}
	return e.Modified.Format("2006-01-02 15:04")
}

// Describe decodes f from end to end, and says what it found. It fills in
// what it can even when it fails.
func (f File) Describe(ctx context.Context) (Info, error) {
	info := Info{Path: f.Path, Format: unknownFormat, Bytes: f.Size}
	var err error
	switch {
	case f.Picture != nil:
		info.Format = f.Picture.Name
		err = info.describePicture(ctx, f)
	case f.IsArchive():
		info.Format = f.Packed.Label
		err = info.describeArchive(ctx, f)
	case f.Packed != nil:
		info.Format = f.Packed.Label
		err = info.describeStream(ctx, f)
	}
	return info, err
}

const unknownFormat = "unknown"

func (info *Info) describePicture(ctx context.Context, f File) error {
	data, err := f.Read()
	if err != nil {
		return err
	}
	info.describeHeader(data)
	src, err := f.Load(ctx)
	if errors.Is(err, pie.ErrNoPalette) { // the file itself is sound
		info.Notes = append(info.Notes, err.Error())
		return nil
	}
	if err != nil {
		return err
	}
	info.Width, info.Height = src.Image.Bounds().Dx(), src.Image.Bounds().Dy()
	info.Transparent = !picture.Opaque(src.Image)
	info.Notes = src.Notes
	info.Frames, info.Duration = src.FrameCount(), src.Length().Round(time.Millisecond).Milliseconds()
	for _, tag := range src.Tags() {
		info.Tags = append(info.Tags, TagInfo{tag.Name, tag.From, tag.To, tag.Direction(), tag.Repeats})
	}
	if indexed, ok := src.Image.(*image.Paletted); ok {
		info.Colors = len(picture.UsedColors(indexed))
	}
	return nil
}

// describeHeader adds what only our own picture formats have to say.
func (info *Info) describeHeader(data []byte) {
	if header, err := fci.DecodeHeader(bytes.NewReader(data)); err == nil {
		info.Variant = header.Format.String()
		info.FitsFreakWAN = new(convert.FitsFreakWAN(data))
		info.FreakWANCut = convert.FreakWANCut(image.Pt(header.Width, header.Height))
	}
	if header, err := pie.DecodeHeader(bytes.NewReader(data)); err == nil {
		info.Width, info.Height = header.Width, header.Height
		info.Variant = fmt.Sprint("version ", header.Version)
		if header.ExternalPalette {
			info.Variant += ", external palette"
		}
	}
}

func (info *Info) describeStream(ctx context.Context, f File) error {
	packed, err := f.Read()
	if err == nil && f.Packed.Inspect != nil {
		info.Variant, err = f.Packed.Inspect(packed)
	}
	if err != nil {
		return err
	}
	var size int64
	count := func(p []byte) (int, error) {
		size += int64(len(p))
		return len(p), nil
	}
	if err := f.Packed.Unpack(ctx, work.WriterFunc(count), packed); err != nil {
		return err
	}
	info.UnpackedBytes = &size
	return nil
}

func (info *Info) describeArchive(ctx context.Context, f File) error {
	a, err := f.OpenArchive(apple2.Unpacking{Marking: apple2.MarkAll})
	if err != nil {
		return err
	}
	defer a.Close()
	info.Format = cmp.Or(a.OtherFormat, info.Format)
	info.UnpackedBytes = new(int64)
	var problems []error
	for _, entry := range a.Entries {
		row := EntryInfo{entry.Name, entry.Type, entry.Modified, entry.Method, entry.Size, entry.PackedSize, "", nil}
		if err := entry.Copy(work.Cancelable(ctx, io.Discard)); err != nil {
			row.Err, row.Error = err, err.Error()
			problems = append(problems, fmt.Errorf("%s: %w", entry.Name, err))
		}
		info.Entries = append(info.Entries, row)
		*info.UnpackedBytes += entry.Size
	}
	return cmp.Or(ctx.Err(), errors.Join(append(problems, a.Err)...))
}

// Summary puts the facts on one line.
func (info Info) Summary() string {
	text := info.Format
	if info.Format == unknownFormat {
		text = "not a picture or packed file"
	}
	add := func(applies bool, fact string) {
		if applies {
			text += ", " + fact
		}
	}
	if info.Variant != "" {
		text += " (" + info.Variant + ")"
	}
	add(info.Width > 0, picture.Size{X: info.Width, Y: info.Height}.String())
	add(info.Frames > 1, words.Count(info.Frames, "frame"))
	add(info.Frames > 1, words.Seconds(time.Duration(info.Duration)*time.Millisecond))
	add(info.Colors > 0, words.Count(info.Colors, "colour"))
	add(info.Transparent, "transparent")
	add(info.Entries != nil, words.Count(len(info.Entries), "file"))
	add(true, words.Count(info.Bytes, "byte"))
	if info.UnpackedBytes != nil {
		add(true, words.Number(*info.UnpackedBytes)+" unpacked")
	}
	if info.FitsFreakWAN != nil {
		add(*info.FitsFreakWAN, "fits one FreakWAN message")
		add(*info.FitsFreakWAN && info.FreakWANCut != "", "but the screen cuts off "+info.FreakWANCut)
		add(!*info.FitsFreakWAN, "not for FreakWAN, which takes FC0 of up to 200 bytes")
	}
	return text
}

// Describe says what each item is, verifying it on the way.
func Describe(ctx context.Context, items []Item, workers int) ([]Info, error) {
	infos := make([]Info, len(items))
	need := func(i int) int64 { return items[i].ReadMemory() }
	err := work.Each(ctx, len(items), workers, need, func(i int) {
		info, err := Info{}, items[i].Err
		if err == nil {
			info, err = work.Guard(func() (Info, error) { return items[i].Describe(ctx) })
		}
		if err != nil {
			info.Error = err.Error()
		}
		info.Path = items[i].Path
		infos[i] = info
	})
	if err != nil {
		return nil, err
	}
	return infos, nil
}
