package paletteeditor

import (
	"fmt"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"smidge/app/internal/picture"
	"smidge/app/internal/recolor"
	"smidge/app/internal/ui/model"
	"smidge/app/internal/ui/view"
	"smidge/app/internal/words"
	"smidge/palettes"
)

// toolRow is the row of buttons above the swatches.
type toolRow struct {
	editor     *Editor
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

func newToolRow(e *Editor) *toolRow {
	t := &toolRow{editor: e}
	const all = 256
	t.tools = []swatchTool{
		{label: "Add", key: fyne.KeyA, most: all, action: t.add},
		{label: "Delete", key: fyne.KeyDelete, least: 1, most: all, action: t.delete},
		{label: "Swap", key: fyne.KeyS, least: 2, most: 2, action: t.swap},
		{label: "Merge", key: fyne.KeyM, least: 2, most: all, action: t.merge},
		{label: "Ramp", key: fyne.KeyR, least: 2, most: 2, action: t.showRampMenu},
		{label: "Duplicate", key: fyne.KeyD, least: 1, most: all, action: t.duplicate},
		{label: "Make transparent", key: fyne.KeyT, least: 1, most: all, action: t.makeClear},
		{label: "Lock or unlock", key: fyne.KeyL, least: 1, most: all, action: t.toggleLock},
	}
	row := container.NewHBox()
	for i := range t.tools[:5] {
		t.tools[i].button = widget.NewButton(t.tools[i].label, t.tools[i].action)
		row.Add(t.tools[i].button)
	}
	t.ramp = t.tools[4].button
	t.more = view.MenuButton("More", t.showMenu)
	t.undo = widget.NewButtonWithIcon("", theme.ContentUndoIcon(), e.Undo)
	t.redo = widget.NewButtonWithIcon("", theme.ContentRedoIcon(), e.Redo)
	t.content = view.Inset(0, 2, container.NewHBox(row, t.more, layout.NewSpacer(), t.undo, t.redo))
	return t
}

func (t *toolRow) usable(tool swatchTool) bool {
	n := len(t.editor.selected())
	return t.editor.document() != nil && n >= tool.least && n <= tool.most
}

func (t *toolRow) show() {
	for _, tool := range t.tools {
		if tool.button != nil {
			view.EnableIf(tool.button, t.usable(tool))
		}
	}
	view.EnableIf(t.undo, t.editor.document().CanUndo())
	view.EnableIf(t.redo, t.editor.document().CanRedo())
}

func (t *toolRow) keyTyped(key fyne.KeyName) {
	switch key {
	case fyne.KeyReturn, fyne.KeyEnter:
		t.editor.side.colors.focusHex()
	case fyne.KeyBackspace:
		key = fyne.KeyDelete
	}
	for _, tool := range t.tools {
		if tool.key == key && t.usable(tool) {
			tool.action()
		}
	}
}

func (t *toolRow) showMenu() {
	var items []*fyne.MenuItem
	for _, tool := range t.tools {
		if tool.button == nil {
			items = append(items, &fyne.MenuItem{Label: tool.label, Action: tool.action, Disabled: !t.usable(tool)})
		}
	}
	t.editor.menuUnder(t.more, append(items,
		fyne.NewMenuItem("Drop unused colours", t.dropUnused),
		fyne.NewMenuItemSeparator(),
		fyne.NewMenuItem("Sort by hue", func() { t.sort(model.ByHue) }),
		fyne.NewMenuItem("Sort by lightness", func() { t.sort(model.ByLightness) }),
		fyne.NewMenuItem("Sort by use", func() { t.sort(model.ByUse) }))...)
}

func (t *toolRow) showRampMenu() {
	var items []*fyne.MenuItem
	for _, steps := range []int{1, 2, 3, 4, 6, 8, 14} {
		items = append(items, fyne.NewMenuItem("Add "+words.Count(steps, "colour")+" between them", func() {
			t.editor.apply(func(d *model.Document, selected []int) ([]int, error) {
				return d.Ramp(selected[0], selected[1], steps)
			})
		}))
	}
	t.editor.menuUnder(t.ramp, items...)
}

func (t *toolRow) add() {
	t.editor.apply(func(d *model.Document, _ []int) ([]int, error) {
		return d.Insert(len(d.Swatches), palettes.Swatch{Color: picture.White})
	})
}

func (t *toolRow) duplicate() { t.editor.apply((*model.Document).Duplicate) }

func (t *toolRow) delete() {
	t.editor.apply(func(d *model.Document, selected []int) ([]int, error) { return nil, d.Delete(selected) })
}

func (t *toolRow) swap() {
	t.editor.apply(func(d *model.Document, selected []int) ([]int, error) {
		d.Swap(selected[0], selected[1])
		return nil, nil
	})
}

func (t *toolRow) merge() {
	t.editor.apply(func(d *model.Document, selected []int) ([]int, error) { return d.Merge(selected), nil })
}

func (t *toolRow) move(before int) {
	t.editor.apply(func(d *model.Document, selected []int) ([]int, error) { return d.Move(selected, before), nil })
}

func (t *toolRow) makeClear() {
	t.editor.apply(func(d *model.Document, selected []int) ([]int, error) {
		d.MakeClear(selected)
		return nil, nil
	})
}

func (t *toolRow) toggleLock() {
	t.editor.apply(func(d *model.Document, selected []int) ([]int, error) {
		d.ToggleLock(selected)
		return selected, nil
	})
}

func (t *toolRow) sort(key model.SortKey) {
	t.editor.apply(func(d *model.Document, _ []int) ([]int, error) {
		d.Sort(key)
		return nil, nil
	})
}

// dropUnused looks at every picture when they share the palette.
func (t *toolRow) dropUnused() {
	document, scope := t.editor.documents.Document()
	if document != nil && scope == model.WholeSet {
		t.editor.applyWithColors(document.Edits(), func(d *model.Document, colors *recolor.Collector) error {
			if err := d.DropUnused(func(s model.Swatch) bool { return colors.Uses(s.Color) }); err != nil {
				return fmt.Errorf("%w by some picture of the set", err)
			}
			return nil
		})
		return
	}
	t.editor.apply(func(d *model.Document, _ []int) ([]int, error) {
		return nil, d.DropUnused(func(s model.Swatch) bool { return s.Pixels > 0 || scope == model.NoPicture })
	})
}
