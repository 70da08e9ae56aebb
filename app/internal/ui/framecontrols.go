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

// frameRows are among the common options, for files that have frames of their own.
func (p *optionsPane) frameRows() []optionRow {
	applies := func() bool { return p.current.AnyHasFrames() && !p.current.IsSheet() }
	return []optionRow{
		row(p.When(p.plan.CanJoin, p.Check("Join the pictures as frames", &p.s.Join)), settings.JoinOption),
		row(p.When(applies, p.frameControls()...), settings.FramesOption),
	}
}

// sheetRows are folded away, since nothing tells a sheet from any other picture. What a frame
// size brings comes below it, so that its field stays put as it is typed in.
func (p *optionsPane) sheetRows() []optionRow {
	clip, f := p.clipForm()
	isSliced := func() bool { return clip.Slice != picture.Size{} }
	more := p.When(isSliced,
		form.Labelled("Margin", f.Number(&clip.Margin, "around all frames", 0, settings.MaxGap)),
		form.Labelled("Spacing", f.Number(&clip.Spacing, "between frames", 0, settings.MaxGap)),
		p.When(p.current.IsSheet, p.frameControls()...))
	return []optionRow{
		labelled("Frame size", form.Entry(f, &clip.Slice, sliceSyntax), settings.SliceOption),
		row(more, settings.MarginOption, settings.SpacingOption),
	}
}

func (p *optionsPane) frameControls() []fyne.CanvasObject {
	clip, f := p.clipForm()
	makesSheet := func() bool { return convert.MakesSheet(*p.s) }
	isTimed := func() bool { return convert.IsTimed(*p.s) }
	speed := view.Between(nil, form.Entry(f, &clip.FPS, speedSyntax), view.NewCaption("fps").Unshortened())
	return []fyne.CanvasObject{
		p.Frames(p.s),
		p.When(makesSheet, p.Check("Describe the sheet in JSON", &p.s.SheetJSON)),
		p.When(p.current.HasFrames,
			p.tagRow(),
			form.Labelled("Range", form.Entry(f, &clip.Range, rangeSyntax)),
			p.When(isTimed, form.Labelled("Speed", speed))),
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
