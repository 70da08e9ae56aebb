package compare

import (
	"encoding/csv"
	"encoding/json"
	"io"
	"math"
	"strconv"
	"strings"
)

// A Report is a size comparison. Its JSON and CSV forms are public.
type Report struct {
	Files []FileSizes `json:"files"`
	Total Sizes       `json:"total"`
}

// FileSizes is the comparison for one file.
type FileSizes struct {
	Path  string `json:"path"`
	Bytes int64  `json:"bytes"`
	Sizes Sizes  `json:"sizes,omitempty"`
	Error string `json:"error,omitempty"`
	Err   error  `json:"-"` // what Error is the text of
}

// MarshalJSON implements [json.Marshaler].
func (s Size) MarshalJSON() ([]byte, error) {
	type measured struct {
		Files        int     `json:"files"`
		Original     int64   `json:"originalBytes"`
		Bytes        int64   `json:"bytes"`
		Ratio        float64 `json:"ratio"`
		Milliseconds float64 `json:"milliseconds"`
		Lossless     bool    `json:"lossless"`
		Resized      bool    `json:"resized"`
		Note         string  `json:"note,omitempty"`
	}
	row := struct {
		Format string `json:"format"`
		Label  string `json:"label"`
		*measured
		Reason string `json:"reason,omitempty"`
	}{Format: s.Format, Label: s.Label, Reason: s.Reason}
	if s.Files > 0 {
		ratio := math.Round(s.Ratio()*1e6) / 1e6
		row.measured = &measured{s.Files, s.Original, s.Bytes, ratio, s.Milliseconds(), s.Lossless, s.Resized, s.Note}
	}
	return json.Marshal(row)
}

// Milliseconds is the encoding time.
func (s Size) Milliseconds() float64 { return float64(s.Time.Microseconds()) / 1000 }

// WriteJSON writes the report as one object.
func (r *Report) WriteJSON(w io.Writer) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(r)
}

// WriteCSV writes a row for each file and format, then for several files the
// totals, whose path is empty.
func (r *Report) WriteCSV(w io.Writer) error {
	rows := [][]string{{
		"path", "format", "files", "original_bytes", "bytes", "ratio", "milliseconds", "lossless", "resized", "note",
	}}
	unmeasured := func(path, format, why string) {
		rows = append(rows, []string{0: spreadsheetText(path), 1: format, 9: spreadsheetText(why)})
	}
	add := func(path string, sizes Sizes) {
		for _, s := range sizes {
			if s.Files == 0 {
				unmeasured(path, s.Format, s.Reason)
				continue
			}
			rows = append(rows, []string{
				spreadsheetText(path), s.Format, strconv.Itoa(s.Files),
				strconv.FormatInt(s.Original, 10), strconv.FormatInt(s.Bytes, 10),
				strconv.FormatFloat(s.Ratio(), 'f', 6, 64), strconv.FormatFloat(s.Milliseconds(), 'f', 3, 64),
				strconv.FormatBool(s.Lossless), strconv.FormatBool(s.Resized), spreadsheetText(s.Note),
			})
		}
	}
	for _, file := range r.Files {
		add(file.Path, file.Sizes)
		if file.Error != "" {
			unmeasured(file.Path, "", file.Error)
		}
	}
	if len(r.Files) > 1 {
		add("", r.Total)
	}
	return csv.NewWriter(w).WriteAll(rows)
}

// spreadsheetText keeps a cell from being run as a formula.
func spreadsheetText(cell string) string {
	if strings.IndexAny(cell, "=+-@\t\r") == 0 {
		return "'" + cell
	}
	return cell
}
