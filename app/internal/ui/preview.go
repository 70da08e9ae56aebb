package ui

import (
	"context"
	"errors"
	"fmt"
	"image"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"smidge/app/internal/convert"
	"smidge/app/internal/dither"
	"smidge/app/internal/picture"
	"smidge/app/internal/ui/view"
	"smidge/codec/fci"
	"smidge/codec/pie"
)

// previewPane shows what saving the selected file would give.
type previewPane struct {
	w       *Window
	content *fyne.Container
	pages   *fyne.Container
	task    task

	message  *messagePage
	packed   *packedPage
	contents *contentsPage

	pictures            fyne.CanvasObject
	zoom                *zoomBar
	before, after       *view.Pixels
	beforeTitle, size   *view.Text
	afterTitle, verdict *view.Text
	uncrop, copy        *widget.Button
	notes, outcome      *view.Paragraph
}

func newPreviewPane(w *Window) *previewPane {
	p := &previewPane{
		w: w, message: newMessagePage(), packed: newPackedPage(), contents: newContentsPage(w), zoom: newZoomBar(),
		beforeTitle: view.NewCaption(""), afterTitle: view.NewCaption(""), size: view.NewTitle("", 1.5),
		verdict: view.NewText("").Aligned(fyne.TextAlignTrailing), notes: view.NewParagraph(), outcome: view.NewParagraph(),
	}
	p.before, p.after = view.NewPixels(&p.zoom.camera), view.NewPixels(&p.zoom.camera)
	p.before.Partner, p.before.OnCropped = p.after, p.cropped
	p.uncrop = widget.NewButtonWithIcon("Clear crop", theme.ContentClearIcon(), func() { p.cropped(image.Rectangle{}) })
	p.copy = widget.NewButtonWithIcon("Copy as C", theme.ContentCopyIcon(), p.copySource)

	side := func(title *view.Text, pixels *view.Pixels) fyne.CanvasObject {
		return container.NewBorder(title, nil, nil, nil, pixels)
	}
	p.pictures = container.NewBorder(nil,
		container.NewVBox(
			container.NewHBox(p.zoom.content, layout.NewSpacer(), p.uncrop, p.copy),
			view.Between(view.Width(190, p.size), p.verdict, nil),
			view.Height(34, p.notes)),
		nil, nil, view.Pair(side(p.beforeTitle, p.before), side(p.afterTitle, p.after), p.before.Image))
	p.pages = container.NewStack(p.pictures, p.message.content, p.packed.content, p.contents.content)
	p.content = view.Inset(6, 4, container.NewBorder(nil, p.outcome, nil, nil, p.pages))
	return p
}

func (p *previewPane) hide() { p.task.stop() }

func (p *previewPane) show() {
	w, row := p.w, p.w.selected
	p.task.stop()
	p.showOutcome()
	switch target := w.settings.Target; {
	case row == nil:
		p.say("Drop files on the window to convert them.")
	case row.Problem(target) != nil:
		p.say(advice(row.Problem(target), row))
	case target == convert.Unpack:
		p.showContents(row)
	case target.Compresses():
		p.showPacked(row)
	case errors.Is(row.LoadErr, pie.ErrNoPalette):
		view.ShowOnly(p.pages, p.message.say(sentence(row.LoadErr.Error()), "Choose its palette…", w.palette.askForPalette))
	case w.pictureProblem() != "":
		p.say(w.pictureProblem())
	default:
		p.showPictures()
	}
}

func (p *previewPane) say(text string) { view.ShowOnly(p.pages, p.message.say(text, "", nil)) }

// showOutcome has room for what the row can only hint at.
func (p *previewPane) showOutcome() {
	var lines []string
	if row := p.w.selected; row != nil && row.Done() {
		lines = []string{"saved to " + row.Outcome.Output}
		if p.w.settings.Target == convert.Unpack {
			lines = append(lines, row.Outcome.Notes...)
		}
	} else if row != nil && row.Outcome != nil && !convert.Unsuited(row.Outcome.Err) {
		problems := strings.Split("not saved: "+row.Outcome.Err.Error(), "\n")
		lines = slices.Concat(problems[:min(len(problems), 3)], row.Outcome.Notes)
	}
	if row := p.w.selected; lines == nil && row != nil && p.w.leftAlone(row) {
		lines = []string{"this file is in that format already. To convert it again, choose a folder under Save to"}
	}
	if p.outcome.Set(sentences(lines)) {
		p.content.Refresh()
	}
}

func (p *previewPane) showPictures() {
	w, row, source, s := p.w, p.w.selected, p.w.source, p.w.selectedSettings()
	view.ShowOnly(p.pages, p.pictures)
	if p.before.Image() != source.Image {
		p.before.SetImage(source.Image)
		p.clearResult("Working…")
		p.pictures.Refresh() // its shape decides the layout
	}
	if view.ShowIf(p.uncrop, s.Crop != picture.Crop{}) {
		p.pictures.Refresh()
	}
	p.before.SetCrop(image.Rectangle(s.Crop))
	p.beforeTitle.Set("Original, " + dimensions(source.Image) + " (drag to crop)")

	start(w.background, &p.task, func(ctx context.Context) (*convert.Result, error) {
		return source.Encode(ctx, s)
	}, func(result *convert.Result, err error) {
		if err != nil {
			p.clearResult("Not possible")
			p.notes.Set(sentence(err.Error()))
			return
		}
		row.Estimate = int64(len(result.Data))
		w.files.refreshSoon()
		p.showResult(result, s)
	})
}

func dimensions(img image.Image) string {
	return fmt.Sprintf("%d×%d", img.Bounds().Dx(), img.Bounds().Dy())
}

func (p *previewPane) clearResult(text string) {
	p.after.SetImage(nil)
	p.afterTitle.Set("")
	p.size.Set(text)
	p.verdict.Set("")
	p.notes.Set("")
}

func (p *previewPane) showResult(result *convert.Result, s convert.Settings) {
	resized := p.after.Image() == nil || p.after.Image().Bounds() != result.Image.Bounds()
	if p.after.SetImage(result.Image); resized {
		p.before.Refresh() // its zoom follows the result's size
	}
	p.size.Set(convert.Count(len(result.Data), "byte"))
	p.notes.Set(sentences(result.Notes))
	p.verdict.SetColored(verdict(result, s, p.w.selected.Size))

	title := s.Target.Format().Label
	if s.Packs() {
		title += " + " + s.Pack.Format().Label
	}
	title += ", " + dimensions(result.Image)
	if indexed, ok := result.Image.(*image.Paletted); s.Mono() {
		title += ", " + strings.Replace(result.Dither.Label(), dither.None.Label(), "no dithering", 1)
		p.w.options.showThreshold(result.Threshold)
	} else if ok {
		title += ", " + convert.Count(len(indexed.Palette), "colour")
	}
	p.afterTitle.Set(title)
}

func verdict(result *convert.Result, s convert.Settings, original int64) (string, fyne.ThemeColorName) {
	size := len(result.Data)
	switch radio := s.Target == convert.FCI && s.Pack == ""; {
	case s.Target == convert.C:
		return "The array holds " + convert.Count(result.PayloadSize, "byte"), view.Muted
	case radio && convert.FitsFreakWAN(result.Data):
		return "Fits one FreakWAN message", theme.ColorNameSuccess
	case radio && size > fci.MaxMessageSize:
		return convert.Number(size-fci.MaxMessageSize) + " over FreakWAN's 200 bytes", theme.ColorNameWarning
	case radio:
		return "Not for FreakWAN", theme.ColorNameWarning
	}
	return comparedWith(original, int64(size))
}

func comparedWith(original, size int64) (string, fyne.ThemeColorName) {
	if size > original {
		return convert.Bytes(size-original) + " larger than the original", theme.ColorNameWarning
	}
	return fmt.Sprintf("%d%% smaller than the original", -convert.Percent(original, size)), theme.ColorNameSuccess
}

func (p *previewPane) cropped(area image.Rectangle) {
	p.w.edit(func(s *convert.Settings) { s.Crop = picture.Crop(area) })
}

// copySource puts the selected picture on the clipboard as a C array.
func (p *previewPane) copySource() {
	w := p.w
	if problem := w.pictureProblem(); problem != "" {
		w.tell("Nothing to copy", problem)
		return
	}
	source, s := w.source, w.selectedSettings()
	if s.Target != convert.C {
		if s.CLayout = convert.LayoutFCI; s.Color() {
			s.CLayout = convert.LayoutPIE
		}
		s.Target = convert.C
	}
	start(w.background, new(task), func(ctx context.Context) (*convert.Result, error) {
		return source.Encode(ctx, s)
	}, func(result *convert.Result, err error) {
		if w.complain(err); err == nil {
			w.app.Clipboard().SetContent(string(result.Data))
			p.verdict.SetColored("Copied to the clipboard", theme.ColorNameSuccess)
		}
	})
}
