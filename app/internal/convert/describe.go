package convert

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"image"
	"io"
	"time"

	"smidge/app/internal/archive"
	"smidge/app/internal/picture"
	"smidge/codec/fci"
	"smidge/codec/pie"
	"smidge/codec/squeeze"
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

	UnpackedBytes *int64      `json:"unpackedBytes,omitempty"`
	Entries       []EntryInfo `json:"entries,omitempty"`

	Notes []string `json:"notes,omitempty"`
	Error string   `json:"error,omitempty"`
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
}

// Date writes the entry's date for a table.
func (e EntryInfo) Date() string {
	if e.Modified.IsZero() {
		return "no date"
	}
	return e.Modified.Format("2006-01-02 15:04")
}

// Describe decodes in from end to end, and says what it found. It fills in
// what it can even when it fails.
func Describe(ctx context.Context, in Input) (Info, error) {
	info := Info{Path: in.Path, Format: "unknown", Bytes: in.Size}
	var err error
	switch {
	case in.Picture != nil:
		info.Format, err = in.Picture.Name, info.describePicture(in)
	case in.Packed == ShrinkIt:
		info.Format, err = in.Packed.Format().Label, info.describeArchive(ctx, in)
	case in.Packed != "":
		info.Format, err = in.Packed.Format().Label, info.describeStream(ctx, in)
	}
	return info, err
}

// FitsFreakWAN reports whether a FreakWAN device can send and show an FCI file.
func FitsFreakWAN(file []byte) bool {
	header, err := fci.DecodeHeader(bytes.NewReader(file))
	return err == nil && header.Format == fci.FC0 && len(file) <= fci.MaxMessageSize
}

func (info *Info) describePicture(in Input) error {
	data, err := in.read()
	if err != nil {
		return err
	}
	if header, err := fci.DecodeHeader(bytes.NewReader(data)); err == nil {
		info.Variant, info.FitsFreakWAN = header.Format.String(), new(FitsFreakWAN(data))
	}
	if header, err := pie.DecodeHeader(bytes.NewReader(data)); err == nil {
		info.Width, info.Height = header.Width, header.Height
		if info.Variant = fmt.Sprint("version ", header.Version); header.ExternalPalette {
			info.Variant += ", external palette"
		}
	}
	src, err := Load(in)
	if errors.Is(err, pie.ErrNoPalette) { // the file itself is sound
		info.Notes = append(info.Notes, err.Error())
		return nil
	} else if err != nil {
		return err
	}
	info.Width, info.Height = src.Image.Bounds().Dx(), src.Image.Bounds().Dy()
	info.Transparent, info.Notes = !picture.Opaque(src.Image), src.Notes
	if indexed, ok := src.Image.(*image.Paletted); ok {
		info.Colors = len(picture.UsedColors(indexed))
	}
	return nil
}

func (info *Info) describeStream(ctx context.Context, in Input) error {
	packed, err := in.read()
	if err != nil {
		return err
	}
	if in.Packed == Squeeze {
		details, err := squeeze.Inspect(packed)
		if err != nil {
			return err
		}
		if info.Variant = details.Tables.String() + " tables"; details.AIF {
			info.Variant = "AIF, " + info.Variant
		}
	}
	counter := memoryFile{discard: true}
	if err := in.Packed.Format().unpack(Cancelable(ctx, &counter), packed); err != nil {
		return err
	}
	info.UnpackedBytes = &counter.size
	return nil
}

func (info *Info) describeArchive(ctx context.Context, in Input) error {
	a, err := OpenArchive(in, true)
	if err != nil {
		return err
	}
	defer a.Close()
	info.UnpackedBytes = new(int64)
	var problems []error
	for _, entry := range a.Entries {
		row := EntryInfo{entry.Name, entry.Type, entry.Modified, entry.Method, entry.Size, entry.PackedSize, ""}
		if err := verifyEntry(ctx, entry); err != nil {
			row.Error, problems = err.Error(), append(problems, fmt.Errorf("%s: %w", entry.Name, err))
		}
		info.Entries = append(info.Entries, row)
		*info.UnpackedBytes += entry.Size
	}
	return cmp.Or(ctx.Err(), errors.Join(append(problems, a.Err)...))
}

func verifyEntry(ctx context.Context, entry archive.Entry) error {
	for _, file := range entry.Files {
		if err := CopyEntry(ctx, io.Discard, file); err != nil {
			return err
		}
	}
	return entry.Err
}

// Summary puts the facts on one line.
func (info Info) Summary() string {
	text := info.Format
	if info.Format == "unknown" {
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
	add(info.Colors > 0, Count(info.Colors, "colour"))
	add(info.Transparent, "transparent")
	add(info.Entries != nil, Count(len(info.Entries), "file"))
	add(true, Count(info.Bytes, "byte"))
	if info.UnpackedBytes != nil {
		add(true, Number(*info.UnpackedBytes)+" unpacked")
	}
	if info.FitsFreakWAN != nil {
		add(*info.FitsFreakWAN, "fits one FreakWAN message")
		add(!*info.FitsFreakWAN, "not for FreakWAN, which takes FC0 of up to 200 bytes")
	}
	return text
}
