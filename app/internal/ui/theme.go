package ui

import (
	"image/color"

	"smidge/app/internal/config"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"golang.org/x/image/font/gofont/gomono"
)

// smidgeTheme is Fyne's, a little denser, with colours that are readable as text.
type smidgeTheme struct {
	fyne.Theme
	chosen config.Theme
}

func (w *Window) applyTheme() {
	w.app.Settings().SetTheme(smidgeTheme{theme.DefaultTheme(), w.prefs.Theme})
}

var themeVariants = map[config.Theme]fyne.ThemeVariant{
	config.LightTheme: theme.VariantLight,
	config.DarkTheme:  theme.VariantDark,
}

// themeColors holds 0xRRGGBBAA for light and for dark.
var themeColors = map[fyne.ThemeColorName][2]uint32{
	theme.ColorNamePrimary:             {0x4F52E0FF, 0x6C70F0FF},
	theme.ColorNameHyperlink:           {0x4F52E0FF, 0x9A9DFFFF},
	theme.ColorNameBackground:          {0xFFFFFFFF, 0x1E1F25FF},
	theme.ColorNameOverlayBackground:   {0xFFFFFFFF, 0x24252CFF},
	theme.ColorNameMenuBackground:      {0xFFFFFFFF, 0x2A2B33FF},
	theme.ColorNameForegroundOnPrimary: {0xFFFFFFFF, 0xFFFFFFFF},
	theme.ColorNameShadow:              {0x00000024, 0x00000060},
	theme.ColorNameFocus:               {0x1E208028, 0xC9CBFF40}, // unlike the primary, so that it shows on it
	theme.ColorNameSelection:           {0x4F52E026, 0x7479F740},
	theme.ColorNameForeground:          {0x22232BFF, 0xECECF1FF},
	theme.ColorNamePlaceHolder:         {0x676A78FF, 0xA0A3B1FF},
	theme.ColorNameDisabled:            {0x9A9CA8FF, 0x686A76FF},
	theme.ColorNameButton:              {0xECEDF2FF, 0x33343EFF},
	theme.ColorNameDisabledButton:      {0xF4F5F8FF, 0x27282FFF},
	theme.ColorNameInputBackground:     {0xF0F1F5FF, 0x2E2F38FF},
	theme.ColorNameInputBorder:         {0xA4A6B5FF, 0x6A6C7AFF},
	theme.ColorNameHeaderBackground:    {0xE9EAEFFF, 0x131418FF},
	theme.ColorNameSeparator:           {0xDCDDE4FF, 0x363741FF},
	theme.ColorNameSuccess:             {0x1B7F45FF, 0x56CC87FF},
	theme.ColorNameWarning:             {0xAD5F00FF, 0xF2B04CFF},
	theme.ColorNameError:               {0xC62F2FFF, 0xFF7B72FF},
}

func (t smidgeTheme) Color(name fyne.ThemeColorName, variant fyne.ThemeVariant) color.Color {
	if forced, ok := themeVariants[t.chosen]; ok {
		variant = forced
	}
	pair, ok := themeColors[name]
	if !ok {
		return t.Theme.Color(name, variant)
	}
	c := pair[1]
	if variant == theme.VariantLight {
		c = pair[0]
	}
	if name == theme.ColorNameForeground {
		// Fyne draws a menu's shortcuts with the low byte of 95% of this alpha. At
		// 0xFFFF that byte is 0x32, which cannot be read; here it is 0xB0.
		wide := func(channel uint32) uint16 { return uint16(channel&0xFF) * 0x101 }
		return color.RGBA64{R: wide(c >> 24), G: wide(c >> 16), B: wide(c >> 8), A: 0xFF77}
	}
	return color.NRGBA{R: uint8(c >> 24), G: uint8(c >> 16), B: uint8(c >> 8), A: uint8(c)}
}

var themeSizes = map[fyne.ThemeSizeName]float32{
	theme.SizeNameText:         13,
	theme.SizeNameCaptionText:  11.7,
	theme.SizeNameInnerPadding: 6,
	theme.SizeNameInlineIcon:   18,
	theme.SizeNameScrollBar:    8,
}

func (t smidgeTheme) Size(name fyne.ThemeSizeName) float32 {
	if size, ok := themeSizes[name]; ok {
		return size
	}
	return t.Theme.Size(name)
}

// Fyne's own monospace font loses its underscores at our text size, and Go Mono does not.
var monospace = fyne.NewStaticResource("Go-Mono.ttf", gomono.TTF)

func (t smidgeTheme) Font(style fyne.TextStyle) fyne.Resource {
	if style.Monospace {
		return monospace
	}
	return t.Theme.Font(style)
}
