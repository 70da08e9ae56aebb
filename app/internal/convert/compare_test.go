package convert

import (
	"bytes"
	"context"
	"encoding/csv"
	"errors"
	"slices"
	"testing"

	"smidge/app/internal/picture"
	"smidge/testdata/fixture"
)

func compare(t *testing.T, in Input) Sizes {
	t.Helper()
	sizes, err := Compare(t.Context(), in, Defaults())
	fixture.Must(t, err)
	return sizes
}

func TestOnlyExactResultsCountAsLossless(t *testing.T) {
	for name, c := range map[string]struct {
		data           []byte
		wsc, pie, fci0 string
	}{
		"logo.png":   {fixture.PNG(t, logo(picture.Black, picture.White)), GroupLossless, GroupLossless, GroupLossless},
		"sprite.png": {fixture.PNG(t, fixture.Sprite(1)), GroupLossless, GroupLossless, GroupLossy},
		"photo.png":  {fixture.PNG(t, fixture.Photo(300, 40)), GroupLossless, GroupLossy, GroupLossy},
		"notes.txt":  {[]byte("words"), GroupLossless, GroupNotApplicable, GroupNotApplicable},
		"empty":      {nil, GroupLossless, GroupNotApplicable, GroupNotApplicable},
	} {
		ranked := compare(t, input(t, name, c.data)).Ranked()
		groups := map[string]string{"wsc": c.wsc, "zstd": c.wsc, "shk-lzw1": c.wsc, "squeeze": c.wsc, "pie": c.pie, "png": c.pie, "pie+shk": c.pie, "fc0": c.fci0, "fci+wsc": c.fci0}
		for i, size := range ranked {
			if want, ok := groups[size.Format]; ok && size.Group() != want {
				t.Errorf("%s as %s is %q, want %q", name, size.Format, size.Group(), want)
			}
			if size.Resized != (name == "photo.png" && size.Format[:2] == "fc") || (size.Reason == "") != (size.Files == 1) {
				t.Errorf("%s: %+v", name, size)
			}
			if i > 0 && size.Group() == ranked[i-1].Group() && size.Bytes < ranked[i-1].Bytes {
				t.Errorf("%s: %s is out of rank", name, size.Format)
			}
			delete(groups, size.Format)
		}
		if len(groups) > 0 {
			t.Errorf("%s lacks %v", name, groups)
		}
	}
}

func TestComparingCanBeCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Compare(ctx, input(t, "a", []byte("a")), Defaults()); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestNamesStayTextInASpreadsheet(t *testing.T) {
	sizes := compare(t, input(t, "a", []byte("a")))[:1]
	var report Report
	for _, name := range []string{"=1+1", "+a", "-a", "@a", `plain, "quoted"`} {
		report.Files = append(report.Files, FileSizes{Path: name, Sizes: sizes})
	}
	var file bytes.Buffer
	fixture.Must(t, report.WriteCSV(&file))
	rows, err := csv.NewReader(&file).ReadAll()
	fixture.Must(t, err)
	var got []string
	for _, row := range rows {
		got = append(got, row[0])
	}
	if want := []string{"path", "'=1+1", "'+a", "'-a", "'@a", `plain, "quoted"`}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestWords(t *testing.T) {
	for _, c := range [][2]string{
		{Saving(3_400_000, 2_200_000), "Saved 1.2 MB of 3.4 MB (35%)"},
		{Saving(100_000, 1), "Saved 100 kB of 100 kB (99%)"},
		{Saving(0, 999), "Grew from 0 B to 999 B"},
		{Bytes(999_600), "1.0 MB"},
		{Count(1_000_005, "byte"), "1,000,005 bytes"},
		{Count(1, "file"), "1 file"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}
