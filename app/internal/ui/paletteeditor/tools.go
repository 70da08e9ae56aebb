package paletteeditor

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"smidge/app/internal/picture"
	"smidge/app/internal/ui/model"
	"smidge/app/internal/ui/view"
	"smidge/app/internal/words"
	"smidge/codec/pie"
	"smidge/palettes"
)

// toolRow is the row of buttons above the swatches.
type toolRow struct {
	editor  *Editor
	content fyne.CanvasObject
	// forSeveral are the buttons that the side panel shows while several swatches are selected.
	forSeveral fyne.CanvasObject

	undo, redo, more, keep, ramp *widget.Button
	tools                        []swatchTool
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
	const all = pie.MaxColors
	button := func(tool swatchTool) *widget.Button {
		tool.button = widget.NewButton(tool.label, tool.action)
		t.tools = append(t.tools, tool)
		return tool.button
	}
	t.tools = []swatchTool{
		{label: "Duplicate", key: fyne.KeyD, least: 1, most: all, action: t.duplicate},
		{label: "Make transparent", key: fyne.KeyT, least: 1, most: all, action: t.makeClear},
		{label: "Lock or unlock", key: fyne.KeyL, least: 1, most: all, action: t.toggleLock},
	}
	add := button(swatchTool{label: "Add", key: fyne.KeyA, most: all, action: t.add})
	remove := button(swatchTool{label: "Delete", key: fyne.KeyDelete, least: 1, most: all, action: t.delete})
	t.ramp = button(swatchTool{label: "Ramp", key: fyne.KeyR, least: 2, most: all, action: t.makeRamp})
	t.forSeveral = container.NewGridWithColumns(3,
		button(swatchTool{label: "Swap", key: fyne.KeyS, least: 2, most: 2, action: t.swap}),
		button(swatchTool{label: "Merge", key: fyne.KeyM, least: 2, most: all, action: t.merge}),
		t.ramp)
	t.more = view.MenuButton("More", t.showMenu)
	t.keep = widget.NewButton("Keep as variant…", e.variants.askToKeep)
	t.undo = widget.NewButtonWithIcon("", theme.ContentUndoIcon(), e.Undo)
	t.redo = widget.NewButtonWithIcon("", theme.ContentRedoIcon(), e.Redo)
	for _, quiet := range []*widget.Button{add, remove, t.more, t.keep, t.undo, t.redo} {
		quiet.Importance = widget.LowImportance
	}
	t.content = view.Inset(-6, 3, view.Row(add, remove, t.more, layout.NewSpacer(), t.keep, t.undo, t.redo))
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
	document := t.editor.document()
	view.EnableIf(t.more, document != nil)
	view.EnableIf(t.keep, document != nil)
	view.EnableIf(t.undo, document.CanUndo())
	view.EnableIf(t.redo, document.CanRedo())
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
		fyne.NewMenuItemSeparator(),
		fyne.NewMenuItem("Reduce the colours…", t.editor.askToReduce),
		&fyne.MenuItem{Label: "Remove unused colours", Action: t.dropUnused, Disabled: !t.editor.counted},
		fyne.NewMenuItemSeparator(),
		fyne.NewMenuItem("Sort by hue", func() { t.sort(model.ByHue) }),
		fyne.NewMenuItem("Sort by lightness", func() { t.sort(model.ByLightness) }),
		&fyne.MenuItem{Label: "Sort by use", Action: func() { t.sort(model.ByUse) }, Disabled: !t.editor.counted},
		fyne.NewMenuItemSeparator(),
		fyne.NewMenuItem(exportLabel, t.editor.Export),
		fyne.NewMenuItem(keepLabel, t.editor.askToKeep))...)
}

// makeRamp fills a range. Two swatches have none between them, so it offers to add some.
func (t *toolRow) makeRamp() {
	if selected := t.editor.selected(); len(selected) > 2 {
		t.editor.adjust(func(d *model.Document) { d.FillRamp(selected) })
		return
	}
	var items []*fyne.MenuItem
	for _, steps := range []int{1, 2, 3, 4, 6, 8, 14} {
		items = append(items, fyne.NewMenuItem("Add "+words.Count(steps, "colour")+" between them", func() {
			t.editor.apply(func(d *model.Document, selected []int) ([]int, error) {
				return d.InsertRamp(selected[0], selected[1], steps)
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

func (t *toolRow) dropUnused() {
	t.editor.apply(func(d *model.Document, _ []int) ([]int, error) {
		if !d.DropUnused() {
			t.editor.dialogs.Tell("No unused colours", "Every colour is in use, or is locked.")
		}
		return nil, nil
	})
}

func (t *toolRow) mergeInvisible() {
	t.editor.apply(func(d *model.Document, _ []int) ([]int, error) {
		d.MergeInvisible()
		return nil, nil
	})
}
