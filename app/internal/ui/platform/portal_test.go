//go:build !windows && !darwin

package platform

import (
	"errors"
	"slices"
	"testing"

	"github.com/godbus/dbus/v5"
)

func TestAPortalThatFailsIsNotACancel(t *testing.T) {
	dir := t.TempDir()
	results := map[string]dbus.Variant{"uris": dbus.MakeVariant([]string{FileURI(dir).String()})}
	for status, want := range []struct {
		paths []string
		err   error
	}{{[]string{dir}, nil}, {nil, nil}, {nil, ErrUnavailable}} {
		paths, err := pickedPaths(&dbus.Signal{Body: []any{uint32(status), results}}, false)
		if !slices.Equal(paths, want.paths) || !errors.Is(err, want.err) {
			t.Errorf("status %d gave %q, %v", status, paths, err)
		}
	}
}

func TestAPickerThatIsClosedIsACancel(t *testing.T) {
	closed := &dbus.Signal{Body: []any{uint32(2), map[string]dbus.Variant{}}}
	if paths, err := pickedPaths(closed, true); paths != nil || err != nil {
		t.Errorf("got %q, %v", paths, err)
	}
}
