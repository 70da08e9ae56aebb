package batch

import (
	"path/filepath"
	"strings"

	"smidge/app/internal/filename"
)

// sheetJSONPath returns where the JSON of a sheet goes: hero.json for hero.png, and for hero.pie.wsc.
func sheetJSONPath(sheet, suffix string) string {
	dir, name := filepath.Split(sheet)
	stem, ok := strings.CutSuffix(name, suffix)
	if !ok {
		stem = filename.Split(name).Stem
	}
	return dir + stem + ".json"
}
