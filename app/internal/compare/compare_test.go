package compare

import (
	"bytes"
	"context"
	"encoding/csv"
	"errors"
	"image"
	"path/filepath"
	"slices"
	"testing"

	"smidge/app/internal/batch"
	"smidge/app/internal/input"
	"smidge/app/internal/settings"
	"smidge/testdata/fixture"
)

func item(t *testing.T, name string, data []byte) input.Item {
	return input.Items(t.Context(), fixture.Write(t, filepath.Join(t.TempDir(), name), data))[0]
}

func compare(t *testing.T, item input.Item) Sizes {
	t.Helper()
	sizes, err := File(t.Context(), item, Same(settings.Defaults()))
	fixture.Must(t, err)
	return sizes
}

func TestOnlyExactResultsCountAsLossless(t *testing.T) {
	for name, c := range map[string]struct {
		data           []byte
		wsc, pie, fci0 string
	}{
		"logo.png": {fixture.PNG(t, image.NewGray(image.Rect(0, 0, 40, 20))), GroupLossless, GroupLossless,
			GroupLossless},
		"sprite.png": {fixture.PNG(t, fixture.Sprite(1)), GroupLossless, GroupLossless, GroupLossy},
		"photo.png":  {fixture.PNG(t, fixture.Photo(300, 40)), GroupLossless, GroupLossy, GroupLossy},
		"notes.txt":  {[]byte("words"), GroupLossless, GroupNotApplicable, GroupNotApplicable},
		"empty":      {nil, GroupLossless, GroupNotApplicable, GroupNotApplicable},
	} {
		ranked := compare(t, item(t, name, c.data)).Ranked()
		groups := map[string]string{
			"wsc": c.wsc, "zstd": c.wsc, "shk-lzw1": c.wsc, "squeeze": c.wsc,
			"pie": c.pie, "png": c.pie, "gif": c.pie, "pie+shk": c.pie, "fc0": c.fci0, "fci+wsc": c.fci0,
		}
		for i, size := range ranked {
			if want, ok := groups[size.Format]; ok && size.Group() != want {
				t.Errorf("%s as %s is %q, want %q", name, size.Format, size.Group(), want)
			}
			if size.Resized != (name == "photo.png" && size.Format[:2] == "fc") ||
				(size.Reason == "") != (size.Files == 1) {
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
	if _, err := File(ctx, item(t, "a", []byte("a")), Same(settings.Defaults())); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestNamesStayTextInASpreadsheet(t *testing.T) {
	sizes := compare(t, item(t, "a", []byte("a")))[:1]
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

func TestTheComparisonEqualsWhatSavingGives(t *testing.T) {
	dir := t.TempDir()
	fixture.Write(t, filepath.Join(dir, "a.png"), fixture.PNG(t, fixture.Sprite(0)))
	fixture.Write(t, filepath.Join(dir, "b.png"), fixture.PNG(t, fixture.Sprite(1)))
	fixture.Write(t, filepath.Join(dir, "sub", "c.jpg"), fixture.JPEG(t, fixture.Sprite(2)))
	fixture.Write(t, filepath.Join(dir, "notes.txt"), bytes.Repeat([]byte("notes"), 50))
	for _, wholeFolders := range []bool{false, true} {
		s := settings.Defaults()
		s.WholeFolders = wholeFolders
		req := batch.Request{Items: input.Items(t.Context(), dir), Output: batch.Destination{Folder: t.TempDir()}}
		report, err := All(t.Context(), req, Same(s), func(Sizes) {})
		fixture.Must(t, err)
		for _, total := range report.Total {
			if total.Choice == nil {
				continue
			}
			req.Settings, req.Output.Folder = Same(s).For(total.Choice), t.TempDir()
			summary := batch.Run(t.Context(), req, func(batch.Outcome) {})
			onDisk := sizeOfOutputs(t, req.Output.Folder)
			if total.Files < 3 || total.Files != summary.Done || total.Bytes != summary.After || total.Bytes != onDisk {
				t.Errorf("the chart has %+v, the run %+v, the disk %d bytes", total, summary, onDisk)
			}
		}
	}
}

func sizeOfOutputs(t *testing.T, dir string) (size int64) {
	for _, name := range fixture.Files(t, dir) {
		if name != "palette.gpl" {
			size += int64(len(fixture.Read(t, filepath.Join(dir, name))))
		}
	}
	return size
}
