package inplace

import (
	"bytes"
	"context"
	"errors"
	"os"
	"path/filepath"
	"testing"
	"time"

	"smidge/app/internal/apple2"
	"smidge/app/internal/input"
	"smidge/app/internal/pack"
	"smidge/app/internal/settings"
	"smidge/testdata/fixture"
)

func rename(_ context.Context, draft *apple2.Draft) error { return draft.Rename(0, "NEW") }

func TestAnArchiveIsLeftAloneUnlessAllIsWell(t *testing.T) {
	s := settings.Defaults()
	s.Target = settings.ShrinkIt
	packed, err := pack.Bytes(t.Context(), "OLD", time.Time{}, []byte("data"), s)
	fixture.Must(t, err)

	for want, meddle := range map[error]func(path string, cancel func()) error{
		errChanged:       func(path string, _ func()) error { return os.Chtimes(path, time.Time{}, time.Unix(1e9, 0)) },
		errReadOnly:      func(path string, _ func()) error { return os.Chmod(path, 0o444) },
		context.Canceled: func(_ string, cancel func()) error { cancel(); return nil },
	} {
		dir := t.TempDir()
		file, err := input.Identify(fixture.Write(t, filepath.Join(dir, "a.shk"), packed))
		fixture.Must(t, err)
		ctx, cancel := context.WithCancel(t.Context())
		_, err = Apply(ctx, file, func(ctx context.Context, draft *apple2.Draft) error {
			return errors.Join(meddle(file.Path, cancel), rename(ctx, draft))
		})
		cancel()
		if !errors.Is(err, want) || !bytes.Equal(fixture.Read(t, file.Path), packed) {
			t.Errorf("got %v, want %v and the same bytes", err, want)
		}
		fixture.HasFiles(t, dir, "a.shk")
	}
}
