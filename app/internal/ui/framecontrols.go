package ui

import (
	"cmp"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"smidge/app/internal/convert"
	"smidge/app/internal/picture"
	"smidge/app/internal/settings"
	"smidge/app/internal/ui/form"
	"smidge/app/internal/ui/view"
)

// This file has the options for frames. Each appears only where it would do something.

// frameRows are among the common options.
func (p *optionsPane) frameRows() []optionRow {
	s, f := p.s, &p.Form
	clip, clipForm := p.clipForm()
	makesSheet := func() bool { return convert.MakesSheet(*s) }
	isTimed := func() bool { return convert.IsTimed(*s) || clip.FPS > 0 }
	unit := view.NewCaption("frames a second").Unshortened()
	speed := view.Between(nil, form.Entry(clipForm, &clip.FPS, speedSyntax), unit)
	return []optionRow{
		row(f.When(p.plan.CanJoin, f.Check("Join the pictures as frames", &s.Join)), settings.JoinOption),
		row(f.When(p.current.AnyHasFrames, f.Frames(s),
			f.When(makesSheet, f.Check("Describe the sheet in JSON", &s.SheetJSON))), settings.FramesOption),
		row(f.When(p.current.HasFrames, p.tagRow(),
			form.Labelled("Range", form.Entry(clipForm, &clip.Range, rangeSyntax)),
			f.When(isTimed, form.Labelled("Speed", speed))), settings.RangeOption),
	}
}

// sheetRows are folded away, since nothing tells a sheet from any other picture.
func (p *optionsPane) sheetRows() []optionRow {
	clip, f := p.clipForm()
	isSliced := func() bool { return clip.Slice != picture.Size{} }
	gaps := p.When(isSliced,
		form.Labelled("Margin", f.Number(&clip.Margin, "around all frames", 0, settings.MaxGap)),
		form.Labelled("Spacing", f.Number(&clip.Spacing, "between frames", 0, settings.MaxGap)))
	return []optionRow{
		labelled("Frame size", form.Entry(f, &clip.Slice, sliceSyntax), settings.SliceOption),
		row(gaps, settings.MarginOption, settings.SpacingOption),
	}
}

// clipForm returns a form for controls over the current picture's clip.
func (p *optionsPane) clipForm() (*settings.Clip, *form.Form) {
	clip := new(settings.Clip)
	return clip, p.Sub(func() { *clip = p.current.Clip() }, func() { p.current.SetClip(*clip) })
}

// tagRow offers the tags of the current sprite, if it has any.
func (p *optionsPane) tagRow() fyne.CanvasObject {
	const all = "All frames"
	clip, f := p.clipForm()
	list := widget.NewSelect(nil, nil)
	list.OnChanged = func(tag string) {
		if list.SelectedIndex() == 0 {
			tag = ""
		}
		form.Set(f, &clip.Tag, tag)
	}
	f.OnShow(func() {
		list.Options = append([]string{all}, p.current.Tags()...)
		view.ShowSelected(list, cmp.Or(clip.Tag, all))
	})
	return p.When(func() bool { return len(list.Options) > 1 || list.Selected != all }, form.Labelled("Tag", list))
}
