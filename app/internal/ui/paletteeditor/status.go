package paletteeditor

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"smidge/app/internal/convert"
	"smidge/app/internal/picture"
	"smidge/app/internal/ui/async"
	"smidge/app/internal/ui/form"
	"smidge/app/internal/ui/model"
	"smidge/app/internal/ui/view"
	"smidge/app/internal/words"
)

// A statusLine describes a swatch, or the whole palette, and offers to merge its invisible colours.
type statusLine struct {
	editor  *Editor
	content fyne.CanvasObject
	text    *view.Text

	offer      fyne.CanvasObject
	reason     *view.Text
	merge      *widget.Button
	savingTask *async.Task
	saving     int // per cent, of merging
}

func newStatusLine(editor *Editor, task *async.Task) *statusLine {
	s := &statusLine{editor: editor, text: view.NewText(""), reason: view.NewCaption(""), savingTask: task}
	s.merge = widget.NewButton("Merge them", editor.tools.mergeInvisible)
	s.offer = view.Inset(0, 3, view.Between(nil, s.reason, s.merge))
	s.offer.Hide()
	s.content = view.Lines(view.Height(28, s.text), s.offer)
	return s
}

// show reports whether the offer came or went.
func (s *statusLine) show() (moved bool) {
	s.describe()
	invisible := 0
	for _, cell := range s.editor.grid.Cells() {
		if picture.IsClear(cell.Color) {
			invisible++
		}
	}
	full := fmt.Sprintf("%d colours are fully transparent.", invisible)
	brief := fmt.Sprintf("%d are invisible.", invisible)
	if s.saving > 0 {
		subject := "the file"
		if _, scope := s.editor.documents.Document(); scope == model.WholeSet {
			subject = "this picture"
		}
		full += fmt.Sprintf(" Merging them makes %s %d%% smaller, and it looks the same.", subject, s.saving)
		brief += fmt.Sprintf(" Merging saves %d%%.", s.saving)
	}
	s.reason.SetEither(full, brief)
	return view.ShowIf(s.offer, invisible > 1)
}

// measureMerging works out what merging would save of so many bytes.
func (s *statusLine) measureMerging(subject model.Subject, bytes int) {
	if !s.offer.Visible() {
		s.saving = 0
		return
	}
	merged := s.editor.documents.WithInvisibleMerged()
	encode := func(ctx context.Context) (*convert.Result, error) { return subject.Source.Encode(ctx, merged) }
	async.Start(s.savingTask, subject.Memory(), encode, func(result *convert.Result, err error) {
		s.saving = 0
		if err == nil {
			s.saving = -words.Percent(int64(bytes), int64(result.TotalCost()))
		}
		s.show()
	})
}

func (s *statusLine) describe() {
	e := s.editor
	document, selected := e.document(), e.selected()
	hovered, isHovered := e.grid.Hovered()
	var parts []string
	switch {
	case document == nil || document != e.shown:
	case isHovered && hovered < len(document.Swatches):
		parts = s.describeSwatch(hovered)
	case len(selected) == 1:
		parts = s.describeSwatch(selected[0])
	case len(selected) > 1:
		parts = append([]string{words.Count(len(selected), "colour") + " selected"}, s.describeUse(selected...)...)
	default:
		parts = s.describePalette()
	}
	s.text.Set(strings.Join(parts, "  ·  "))
}

func (s *statusLine) describeSwatch(i int) []string {
	swatch, stored := s.editor.shown.Swatches[i], s.editor.grid.Cells()[i].Color
	parts := append([]string{fmt.Sprint("Index ", i), "#" + form.Hex(stored)}, s.describeUse(i)...)
	if swatch.Locked {
		parts = append(parts, "locked")
	}
	if swatch.Name != "" {
		parts = append(parts, swatch.Name)
	}
	if stored.A != swatch.Color.A {
		parts = append(parts, s.editor.options.Format().Label+" has one transparent colour, and the rest are opaque")
	}
	return parts
}

func (s *statusLine) describeUse(swatches ...int) []string {
	if !s.editor.counted {
		return nil
	}
	pixels := 0
	for from, to := range s.editor.stored().Moves {
		if slices.Contains(swatches, int(to)) {
			pixels += s.editor.shown.Swatches[from].Pixels
		}
	}
	use := words.Count(pixels, "pixel")
	if pixels == 0 {
		use = "unused"
	}
	if _, scope := s.editor.documents.Document(); scope == model.WholeSet {
		use += " in the set"
	}
	return []string{use}
}

func (s *statusLine) describePalette() []string {
	parts := []string{words.Count(len(s.editor.grid.Cells()), "colour")}
	if _, scope := s.editor.documents.Document(); scope == model.WholeSet {
		parts[0] += ", shared by all the pictures"
	}
	if s.editor.saved != nil && s.editor.saved.Unindexed {
		parts = append(parts, "saved as a palette only if you edit it")
	}
	return parts
}
