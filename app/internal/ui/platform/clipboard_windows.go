package platform

import (
	"runtime"
	"strings"
	"time"
	"unsafe"

	"golang.org/x/sys/windows"
)

// The clipboard is read directly, since golang.design/x/clipboard has no list of files,
// refuses 24-bit bitmaps, and takes a screenshot's unused alpha byte for transparency.

var (
	user32                  = windows.NewLazySystemDLL("user32.dll")
	openClipboard           = user32.NewProc("OpenClipboard")
	closeClipboard          = user32.NewProc("CloseClipboard")
	enumClipboardFormats    = user32.NewProc("EnumClipboardFormats")
	getClipboardData        = user32.NewProc("GetClipboardData")
	registerClipboardFormat = user32.NewProc("RegisterClipboardFormatW")

	kernel32     = windows.NewLazySystemDLL("kernel32.dll")
	globalLock   = kernel32.NewProc("GlobalLock")
	globalUnlock = kernel32.NewProc("GlobalUnlock")
	globalSize   = kernel32.NewProc("GlobalSize")
	moveMemory   = kernel32.NewProc("RtlMoveMemory")

	shell32       = windows.NewLazySystemDLL("shell32.dll")
	dragQueryFile = shell32.NewProc("DragQueryFileW")
)

// Clipboard formats.
const (
	cfDIB   = 8
	cfHDROP = 15
	cfDIBV5 = 17
)

// Clipboard implements [Desktop].
func (System) Clipboard() (uris string, picture []byte) {
	uris, picture, bitmap := readClipboard()
	if bitmap != nil {
		picture, _ = bitmapToPNG(bitmap) // one that cannot be read counts as none
	}
	return uris, picture
}

// readClipboard returns the first of its results that there is. It only copies, since no
// other program can use the clipboard meanwhile.
func readClipboard() (uris string, png, bitmap []byte) {
	runtime.LockOSThread() // the clipboard is opened for one thread
	defer runtime.UnlockOSThread()
	if !awaitClipboard() {
		return "", nil, nil
	}
	defer call(closeClipboard)

	if uris := copiedFiles(); uris != "" {
		return uris, nil, nil
	}
	pngFormat := call(registerClipboardFormat, uintptr(unsafe.Pointer(wide("PNG"))))
	if png := clipboardBytes(pngFormat); png != nil {
		return "", png, nil
	}
	// The owner's own kind of bitmap is listed before those that Windows makes from it.
	for format := call(enumClipboardFormats, 0); format != 0; format = call(enumClipboardFormats, format) {
		if format == cfDIB || format == cfDIBV5 {
			return "", nil, clipboardBytes(format)
		}
	}
	return "", nil, nil
}

// awaitClipboard opens it, once a clipboard history or the like has let go.
func awaitClipboard() bool {
	for range 50 {
		if call(openClipboard, 0) != 0 {
			return true
		}
		time.Sleep(20 * time.Millisecond)
	}
	return false
}

func copiedFiles() string {
	list := call(getClipboardData, cfHDROP)
	if list == 0 {
		return ""
	}
	const countThem = 0xFFFFFFFF
	var uris strings.Builder
	path := make([]uint16, windows.MAX_LONG_PATH)
	for i := range call(dragQueryFile, list, countThem, 0, 0) {
		length := call(dragQueryFile, list, i, uintptr(unsafe.Pointer(&path[0])), uintptr(len(path)))
		uris.WriteString(FileURI(windows.UTF16ToString(path[:length])).String() + "\n")
	}
	return uris.String()
}

func clipboardBytes(format uintptr) []byte {
	handle := call(getClipboardData, format)
	address := call(globalLock, handle)
	if address == 0 {
		return nil
	}
	defer call(globalUnlock, handle)
	size := call(globalSize, handle)
	if size == 0 || size > maxClipboardBytes {
		return nil
	}
	data := make([]byte, size)
	call(moveMemory, uintptr(unsafe.Pointer(&data[0])), address, size)
	return data
}
