package view

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"
)

// A KeyedList is a list whose owner handles keys and draws the selection. Fyne's own
// selects one row, and only with the space bar.
type KeyedList struct {
	widget.List
	OnKey      func(*fyne.KeyEvent)
	OnShortcut func(fyne.Shortcut)
}

// NewKeyedList is like [widget.NewList].
func NewKeyedList(length func() int, create func() fyne.CanvasObject, update func(int, fyne.CanvasObject)) *KeyedList {
	l := new(KeyedList)
	l.Length, l.CreateItem, l.UpdateItem = length, create, update
	l.HideSeparators = true
	l.ExtendBaseWidget(l)
	return l
}

// FocusGained implements [fyne.Focusable].
func (l *KeyedList) FocusGained() {}

// FocusLost implements [fyne.Focusable].
func (l *KeyedList) FocusLost() {}

// TypedKey implements [fyne.Focusable].
func (l *KeyedList) TypedKey(e *fyne.KeyEvent) { l.OnKey(e) }

// TypedShortcut implements [fyne.Shortcutable].
func (l *KeyedList) TypedShortcut(shortcut fyne.Shortcut) { l.OnShortcut(shortcut) }

// HeldKeys returns the modifier keys that are down.
func HeldKeys() fyne.KeyModifier {
	if driver, ok := fyne.CurrentApp().Driver().(desktop.Driver); ok {
		return driver.CurrentKeyModifiers()
	}
	return 0
}
