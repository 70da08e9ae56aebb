package batch

import (
	"bytes"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/sys/windows"

	"smidge/app/internal/batch/ifexists"
	"smidge/app/internal/settings"
	"smidge/testdata/fixture"
)

func TestNoInputIsOverwrittenUnderAnotherSpelling(t *testing.T) {
	dir := folder(t, "a long name.png")
	path := filepath.Join(dir, "a long name.png")
	original := fixture.Read(t, path)
	short := make([]uint16, windows.MAX_PATH)
	_, err := windows.GetShortPathName(windows.StringToUTF16Ptr(path), &short[0], windows.MAX_PATH)
	fixture.Must(t, err)

	for _, output := range []Destination{
		{File: `\\?\` + path}, {File: path + "."}, {File: path + " "}, {File: strings.ToUpper(path)},
		{File: windows.UTF16ToString(short)}, {Folder: `\\?\` + dir}, {Folder: dir + "."},
	} {
		req := request(t, settings.PNG, path)
		req.IfExists, req.Output = ifexists.Overwrite, output
		wantError(t, run(t, req, "0 done, 1 failed")["a long name.png"].Err, "its own input")
	}
	if !bytes.Equal(fixture.Read(t, path), original) {
		t.Error("the original changed")
	}
}
