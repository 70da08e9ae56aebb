package ui

import (
	"context"
	"fmt"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"smidge/app/internal/batch"
	"smidge/app/internal/convert"
	"smidge/app/internal/picture"
	"smidge/app/internal/ui/model"
	"smidge/app/internal/ui/view"
	"smidge/palettes"
)

// paletteTools is the row of buttons above the swatches.
type paletteTools struct {
	p          *palettePane
	content    fyne.CanvasObject
	undo, redo *widget.Button
	more, ramp *widget.Button
	tools      []swatchTool
}

// A swatchTool acts on the selection, when that has from least to most swatches.
type swatchTool struct {
	label       string
	key         fyne.KeyName
	least, most int
	action      func()
	button      *widget.Button // nil if it is in the menu
}

func newPaletteTools(p *palettePane) *paletteTools {
	t := &paletteTools{p: p}
	const all = 256
	t.tools = []swatchTool{
		{label: "Add", key: fyne.KeyA, most: all, action: t.add},
		{label: "Delete", key: fyne.KeyDelete, least: 1, most: all, action: t.delete},
		{label: "Swap", key: fyne.KeyS, least: 2, most: 2, action: t.swap},
		{label: "Merge", key: fyne.KeyM, least: 2, most: all, action: t.merge},
		{label: "Ramp", key: fyne.KeyR, least: 2, most: 2, action: t.showRampMenu},
		{label: "Duplicate", key: fyne.KeyD, least: 1, most: all, action: t.duplicate},
		{label: "Lock or unlock", key: fyne.KeyL, least: 1, most: all, action: t.toggleLock},
	}
	row := container.NewHBox()
	for i := range t.tools[:5] {
		t.tools[i].button = widget.NewButton(t.tools[i].label, t.tools[i].action)
		row.Add(t.tools[i].button)
	}
	t.ramp = t.tools[4].button
	t.more = &widget.Button{Text: "More", Icon: theme.MenuDropDownIcon(), IconPlacement: widget.ButtonIconTrailingText, OnTapped: t.showMenu}
	t.undo = widget.NewButtonWithIcon("", theme.ContentUndoIcon(), p.undo)
	t.redo = widget.NewButtonWithIcon("", theme.ContentRedoIcon(), p.redo)
	t.content = view.Inset(0, 2, container.NewHBox(row, t.more, layout.NewSpacer(), t.undo, t.redo))
	return t
}

func (t *paletteTools) usable(tool swatchTool) bool {
	n := len(t.p.grid.Selected())
	return t.p.document() != nil && n >= tool.least && n <= tool.most
}

func (t *paletteTools) show() {
	for _, tool := range t.tools {
		if tool.button != nil {
			view.EnableIf(tool.button, t.usable(tool))
		}
	}
	view.EnableIf(t.undo, t.p.document().CanUndo())
	view.EnableIf(t.redo, t.p.document().CanRedo())
}

func (t *paletteTools) keyTyped(key fyne.KeyName) {
	switch key {
	case fyne.KeyReturn, fyne.KeyEnter:
		t.p.side.colors.focusHex()
	case fyne.KeyBackspace:
		key = fyne.KeyDelete
	}
	for _, tool := range t.tools {
		if tool.key == key && t.usable(tool) {
			tool.action()
		}
	}
}

func (t *paletteTools) showMenu() {
	var items []*fyne.MenuItem
	for _, tool := range t.tools {
		if tool.button == nil {
			items = append(items, &fyne.MenuItem{Label: tool.label, Action: tool.action, Disabled: !t.usable(tool)})
		}
	}
	t.p.w.showMenuUnder(t.more, append(items,
		fyne.NewMenuItem("Drop unused colours", t.dropUnused),
		fyne.NewMenuItemSeparator(),
		fyne.NewMenuItem("Sort by hue", func() { t.sort(model.ByHue) }),
		fyne.NewMenuItem("Sort by lightness", func() { t.sort(model.ByLightness) }),
		fyne.NewMenuItem("Sort by use", func() { t.sort(model.ByUse) }))...)
}

func (t *paletteTools) showRampMenu() {
	var items []*fyne.MenuItem
	for _, steps := range []int{1, 2, 3, 4, 6, 8, 14} {
		items = append(items, fyne.NewMenuItem("Add "+convert.Count(steps, "colour")+" between them", func() {
			t.p.apply(func(d *model.Document, selected []int) ([]int, error) { return d.Ramp(selected[0], selected[1], steps) })
		}))
	}
	t.p.w.showMenuUnder(t.ramp, items...)
}

func (t *paletteTools) add() {
	t.p.apply(func(d *model.Document, _ []int) ([]int, error) {
		return d.Insert(len(d.Swatches), palettes.Swatch{Color: picture.White})
	})
}

func (t *paletteTools) duplicate() { t.p.apply((*model.Document).Duplicate) }

func (t *paletteTools) delete() {
	t.p.apply(func(d *model.Document, selected []int) ([]int, error) { return nil, d.Delete(selected) })
}

func (t *paletteTools) swap() {
	t.p.apply(func(d *model.Document, selected []int) ([]int, error) {
		d.Swap(selected[0], selected[1])
		return nil, nil
	})
}

func (t *paletteTools) merge() {
	t.p.apply(func(d *model.Document, selected []int) ([]int, error) { return d.Merge(selected), nil })
}

func (t *paletteTools) move(before int) {
	t.p.apply(func(d *model.Document, selected []int) ([]int, error) { return d.Move(selected, before), nil })
}

func (t *paletteTools) toggleLock() {
	t.p.apply(func(d *model.Document, selected []int) ([]int, error) {
		d.ToggleLock(selected)
		return selected, nil
	})
}

func (t *paletteTools) sort(key model.SortKey) {
	t.p.apply(func(d *model.Document, _ []int) ([]int, error) {
		d.Sort(key)
		return nil, nil
	})
}

// dropUnused looks at every picture when they share the palette.
func (t *paletteTools) dropUnused() {
	p := t.p
	if document := p.document(); document != nil && document == p.w.shared.document {
		p.withColors(document.Edits(), func(d *model.Document, colors *convert.Collector) error {
			if err := d.DropUnused(func(s model.Swatch) bool { return colors.Uses(s.Color) }); err != nil {
				return fmt.Errorf("%w by some picture of the set", err)
			}
			return nil
		})
		return
	}
	p.apply(func(d *model.Document, _ []int) ([]int, error) {
		return nil, d.DropUnused(func(s model.Swatch) bool { return s.Pixels > 0 || d == p.loose })
	})
}

// withColors gathers, in the background, the colours of the pictures that the
// document applies to, as they look after the given edits. Then it makes an edit.
func (p *palettePane) withColors(edits []convert.Edit, edit func(*model.Document, *convert.Collector) error) {
	w, document := p.w, p.document()
	req, source, strip := w.request(), w.source, document.Palette().Colors()
	shared, loose := document == w.shared.document, document == p.loose
	start(w.background, &p.slowEdit, func(ctx context.Context) (*convert.Collector, error) {
		colors := new(convert.Collector)
		switch {
		case shared:
			req.Settings.SharedEdits = edits
			return batch.Collect(ctx, req.Items, req.Settings, 0, nil), nil
		case loose:
			colors.AddColors(strip)
			return colors, nil
		}
		req.Settings.Edits = edits
		img, err := source.Look(req.Settings)
		if err == nil {
			colors.Add(img)
		}
		return colors, err
	}, func(colors *convert.Collector, err error) {
		if w.complain(err); err == nil && p.document() == document {
			p.apply(func(d *model.Document, _ []int) ([]int, error) { return nil, edit(d, colors) })
		}
	})
}
