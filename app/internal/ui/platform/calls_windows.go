package platform

import (
	"runtime"
	"strings"
	"syscall"
	"unsafe"

	"golang.org/x/sys/windows"
)

// call calls a function whose result says all that is needed.
//
//go:uintptrescapes
func call(function *windows.LazyProc, args ...uintptr) uintptr {
	result, _, _ := function.Call(args...)
	return result
}

// wide returns text as Windows takes it.
func wide(text string) *uint16 { return windows.StringToUTF16Ptr(strings.ReplaceAll(text, "\x00", "")) }

// check returns the error that an HRESULT stands for, if any.
func check(result uintptr) error {
	if int32(result) < 0 {
		return syscall.Errno(uint32(result))
	}
	return nil
}

// withCOM runs f on a thread that is ready for the shell's objects.
func withCOM(f func() error) error {
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	const wasReady = syscall.Errno(windows.S_FALSE)
	err := windows.CoInitializeEx(0, windows.COINIT_APARTMENTTHREADED|windows.COINIT_DISABLE_OLE1DDE)
	if err != nil && err != wasReady { //nolint:errorlint // it is never wrapped
		return err
	}
	defer windows.CoUninitialize()
	return f()
}

// A comObject starts with a table of its methods.
type comObject struct{ methods *[32]uintptr }

// A method is a place in that table, as in shobjidl.h.
type method int

//go:uintptrescapes
func (o *comObject) call(m method, args ...uintptr) error {
	result, _, _ := syscall.SyscallN(o.methods[m], append([]uintptr{uintptr(unsafe.Pointer(o))}, args...)...)
	return check(result)
}

// setText calls a method that takes one string.
func (o *comObject) setText(m method, text string) error {
	return o.call(m, uintptr(unsafe.Pointer(wide(text))))
}

func (o *comObject) release() {
	const release method = 2
	_ = o.call(release) // it returns a count
}

func guid(text string) *windows.GUID {
	id, err := windows.GUIDFromString(text)
	if err != nil {
		panic(err) // they are all constants
	}
	return &id
}
