package firmware

import (
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"
)

// A usage returns the lines of the comment that says how to draw a listing's first frame.
// Code is indented. In it $width stands for the listing's name for the width, and so on.
type usage func(Listing) []string

func always(lines ...string) usage { return func(Listing) []string { return lines } }

var (
	gfxBitmap = always("Draw it with Adafruit GFX, where the last argument is the colour of its 1 bits:",
		"    display.drawBitmap(0, 0, $bits, $width, $height, 1);")
	gfxRGBBitmap = always("Draw it with Adafruit GFX:",
		"    display.drawRGBBitmap(0, 0, $bits, $width, $height);")
	u8g2Bitmap = always("Draw it with U8g2:",
		"    u8g2.drawXBMP(0, 0, $width, $height, $bits);")
	u8g2Buffer = always("Copy it into the full buffer of U8g2, for a screen of just this size:",
		"    memcpy_P(u8g2.getBufferPtr(), $bits, sizeof $bits);")

	swappedFramebuf = framebufAfter(
		"Draw it with framebuf, if the driver sends its buffer unchanged and the display takes the high byte first:",
		"RGB565")
	framebufPlanes = always("Draw it with framebuf, into the driver's buffer for each ink:",
		"    import framebuf",
		"    black.blit(framebuf.FrameBuffer(bytearray($black), $width, $height, framebuf.MONO_HLSB), 0, 0)",
		"    red.blit(framebuf.FrameBuffer(bytearray($red), $width, $height, framebuf.MONO_HLSB), 0, 0)")
)

func framebuf(format string) usage { return framebufAfter("Draw it with framebuf:", format) }

// framebufAfter copies the bytes, since FrameBuffer takes only memory that it could write to.
func framebufAfter(introduction, format string) usage {
	return always(introduction,
		"    import framebuf",
		"    display.blit(framebuf.FrameBuffer(bytearray($bits), $width, $height, framebuf."+format+"), 0, 0)")
}

// lvglImage assigns each field, as older C++ compilers cannot initialise some by name and skip others.
func lvglImage(format string, bits int) usage {
	return func(l Listing) []string {
		return []string{
			"Draw it with LVGL 9:",
			"    static lv_image_dsc_t $image;",
			"    $image.header.magic = LV_IMAGE_HEADER_MAGIC;",
			"    $image.header.cf = LV_COLOR_FORMAT_" + format + ";",
			"    $image.header.w = $width;",
			"    $image.header.h = $height;",
			fmt.Sprintf("    $image.header.stride = %d;", rowSize(l.Size.X, bits)),
			"    $image.data_size = sizeof $bits;",
			"    $image.data = $bits;",
			"    lv_obj_t *widget = lv_image_create(lv_screen_active());",
			"    lv_image_set_src(widget, &$image);",
		}
	}
}

// lvglMask is for greys, which LVGL takes as the opacity of one colour.
func lvglMask(bits int) usage {
	return func(l Listing) []string {
		return append(lvglImage(fmt.Sprint("A", bits), bits)(l),
			"    lv_obj_set_style_image_recolor(widget, lv_color_white(), 0);",
			"    lv_obj_set_style_bg_color(widget, lv_color_black(), 0);",
			"    lv_obj_set_style_bg_opa(widget, LV_OPA_COVER, 0);")
	}
}

// gxEPD2Planes has GxEPD2 invert the planes unless they are inverted already, as it takes 0 for ink.
func gxEPD2Planes(l Listing) []string {
	return []string{
		"Draw it with GxEPD2:",
		fmt.Sprintf("    display.writeImage($black, $red, 0, 0, $width, $height, %t, false, true);", !l.Inverted),
		"    display.refresh();",
	}
}

func gray2ByPixel(l Listing) []string {
	const pixel = "            display.pixel(x, y, $bits[y * %d + x // 4] >> (6 - x %% 4 * 2) & 3)"
	return []string{
		"framebuf cannot draw these bytes whole; it takes the layout gray2-lsb. Pixel by pixel:",
		"    for y in range($height):",
		"        for x in range($width):",
		fmt.Sprintf(pixel, rowSize(l.Size.X, 2)),
	}
}

func gray2LSBByPixel(l Listing) []string {
	const pixel = "            display.drawPixel(x, y, pgm_read_byte(&$bits[y * %d + x / 4]) >> x %% 4 * 2 & 3);"
	return []string{
		"This layout is MicroPython's; LVGL takes gray2. Pixel by pixel:",
		"    for (int y = 0; y < $height; y++)",
		"        for (int x = 0; x < $width; x++)",
		fmt.Sprintf(pixel, rowSize(l.Size.X, 2)),
	}
}

func needsDecoder(instead LayoutName) usage {
	return always("It is compressed, so no display library draws it: it needs a decoder for its format.",
		"For an array that is ready to draw, choose a layout such as "+string(instead)+".")
}

// comment returns the lines at the top of the file.
func (l Listing) comment(howToDraw usage) []string {
	safeName := unsafeInComment.ReplaceAllString(l.FileName, "_")
	summary := fmt.Sprintf("%s, %dx%d, %s.", safeName, l.Size.X, l.Size.Y, l.Layout.Description)
	if l.Inverted {
		summary += " Then every bit is inverted."
	}
	realName := func(suffix string) string {
		if part := slices.Index(l.Layout.parts, suffix); part >= 0 {
			return l.arrays(part)[0].name
		}
		return l.name(suffix)
	}
	lines := []string{summary, ""}
	for _, line := range howToDraw(l) {
		lines = append(lines, os.Expand(line, realName))
	}
	return lines
}

var unsafeInComment = regexp.MustCompile(`[^\pL\pN .,+#%()-]`)

// commented puts a mark before each line.
func commented(mark string, lines []string) string {
	var text strings.Builder
	for _, line := range lines {
		text.WriteString(strings.TrimRight(mark+" "+line, " ") + "\n")
	}
	return text.String()
}
