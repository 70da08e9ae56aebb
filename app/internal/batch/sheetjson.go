package batch

import (
	"path/filepath"
	"strings"

	"smidge/app/internal/convert"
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

// contents returns the bytes for each of t.paths: the pictures, and then any JSON for each.
func (t *task) contents(result *convert.Result) (files [][]byte, err error) {
	if len(result.Outputs) != len(t.parts) {
		return nil, errFramesChanged
	}
	for _, output := range result.Outputs {
		files = append(files, output.Data)
	}
	if !t.writesSheetJSON() {
		return files, nil
	}
	for _, sheet := range t.paths[:len(t.parts)] {
		data, err := result.Sheet.JSON(filepath.Base(sheet))
		if err != nil {
			return nil, err
		}
		files = append(files, data)
	}
	return files, nil
}
