package platform

import (
	"errors"
	"strings"
	"syscall"
	"unsafe"

	"golang.org/x/sys/windows"
)

var (
	coCreateInstance = windows.NewLazySystemDLL("ole32.dll").NewProc("CoCreateInstance")
	itemFromPath     = shell32.NewProc("SHCreateItemFromParsingName")
)

// A dialogClass is the class of one of the common item dialogs, and its interface.
type dialogClass struct{ classID, interfaceID string }

var (
	openDialog = dialogClass{"{DC1C5A9C-E88A-4DDE-A5A1-60F82A20AEF7}", "{D57C7288-D4AD-4768-BE02-9D969532D960}"}
	saveDialog = dialogClass{"{C0B4E2F3-BA21-4773-8DBA-335EC946EB8B}", "{84BCCD23-5FDE-4CDB-AEA4-AF64B83D78AB}"}
)

const shellItemID = "{43826D1E-E718-42EE-BC55-A1E261C37BFE}"

// Methods of IFileDialog and IFileOpenDialog, of IShellItem, and of IShellItemArray.
const (
	dialogShow                method = 3
	dialogSetFileTypes        method = 4
	dialogGetFileTypeIndex    method = 6
	dialogSetOptions          method = 9
	dialogSetFolder           method = 12
	dialogSetFileName         method = 15
	dialogSetTitle            method = 17
	dialogGetResult           method = 20
	dialogSetDefaultExtension method = 22
	dialogGetResults          method = 27

	itemGetDisplayName method = 5

	arrayGetCount  method = 7
	arrayGetItemAt method = 8
)

// Options of a dialog.
const (
	fosNoChangeDir      = 0x8
	fosPickFolders      = 0x20
	fosForceFileSystem  = 0x40
	fosAllowMultiSelect = 0x200
	fosPathMustExist    = 0x800
	fosFileMustExist    = 0x1000
)

const errCancelled = syscall.Errno(0x80070000) | windows.ERROR_CANCELLED

// Pick implements [Desktop].
func (System) Pick(p Picker) (paths []string, err error) {
	options := uintptr(fosFileMustExist)
	if p.Folder {
		options |= fosPickFolders
	}
	if p.Multiple {
		options |= fosAllowMultiSelect
	}
	err = withDialog(openDialog, p, options, func(dialog *comObject) error {
		if err := dialog.call(dialogShow, p.Parent); err != nil {
			return err
		}
		paths, err = pickedPaths(dialog)
		return err
	})
	return paths, err
}

// PickSavePath implements [Shell].
func (System) PickSavePath(p Picker, name string, types []FileType) (path string, chosen FileType, err error) {
	err = withDialog(saveDialog, p, 0, func(dialog *comObject) error {
		if err := suggest(dialog, name, types); err != nil {
			return err
		}
		if err := dialog.call(dialogShow, p.Parent); err != nil {
			return err
		}
		var number uint32 // from 1
		if err := dialog.call(dialogGetFileTypeIndex, uintptr(unsafe.Pointer(&number))); err != nil {
			return err
		}
		chosen = types[max(number, 1)-1]
		var item *comObject
		if err := dialog.call(dialogGetResult, uintptr(unsafe.Pointer(&item))); err != nil {
			return err
		}
		path, err = takePath(item)
		return err
	})
	return path, chosen, err
}

// withDialog prepares a dialog for use to show. That the user cancels it is no error.
func withDialog(class dialogClass, p Picker, options uintptr, use func(dialog *comObject) error) error {
	err := withCOM(func() error {
		var dialog *comObject
		result := call(coCreateInstance, uintptr(unsafe.Pointer(guid(class.classID))), 0, windows.CLSCTX_INPROC_SERVER,
			uintptr(unsafe.Pointer(guid(class.interfaceID))), uintptr(unsafe.Pointer(&dialog)))
		if err := check(result); err != nil {
			return err
		}
		defer dialog.release()
		const always = fosNoChangeDir | fosForceFileSystem | fosPathMustExist
		if err := dialog.call(dialogSetOptions, options|always); err != nil {
			return err
		}
		if err := dialog.setText(dialogSetTitle, p.Title); err != nil {
			return err
		}
		startIn(dialog, p.StartIn)
		return use(dialog)
	})
	if errors.Is(err, errCancelled) {
		return nil
	}
	return err
}

// startIn leaves the choice to Windows if the folder has gone.
func startIn(dialog *comObject, dir string) {
	var folder *comObject
	result := call(itemFromPath, uintptr(unsafe.Pointer(wide(dir))), 0,
		uintptr(unsafe.Pointer(guid(shellItemID))), uintptr(unsafe.Pointer(&folder)))
	if check(result) == nil {
		defer folder.release()
		_ = dialog.call(dialogSetFolder, uintptr(unsafe.Pointer(folder)))
	}
}

func suggest(dialog *comObject, name string, types []FileType) error {
	type filter struct{ label, pattern *uint16 }
	var filters []filter
	for _, t := range types {
		filters = append(filters, filter{wide(t.Label), wide("*" + t.Extension)})
	}
	if err := dialog.call(dialogSetFileTypes, uintptr(len(filters)), uintptr(unsafe.Pointer(&filters[0]))); err != nil {
		return err
	}
	// With a default, the name's extension follows the chosen type.
	if err := dialog.setText(dialogSetDefaultExtension, strings.TrimPrefix(types[0].Extension, ".")); err != nil {
		return err
	}
	return dialog.setText(dialogSetFileName, name+types[0].Extension)
}

func pickedPaths(dialog *comObject) ([]string, error) {
	var items *comObject
	if err := dialog.call(dialogGetResults, uintptr(unsafe.Pointer(&items))); err != nil {
		return nil, err
	}
	defer items.release()
	var count uint32
	if err := items.call(arrayGetCount, uintptr(unsafe.Pointer(&count))); err != nil {
		return nil, err
	}
	var paths []string
	for i := range uintptr(count) {
		var item *comObject
		if err := items.call(arrayGetItemAt, i, uintptr(unsafe.Pointer(&item))); err != nil {
			return nil, err
		}
		path, err := takePath(item)
		if err != nil {
			return nil, err
		}
		paths = append(paths, path)
	}
	return paths, nil
}

// takePath returns an item's path, and releases the item.
func takePath(item *comObject) (string, error) {
	defer item.release()
	const fileSystemPath = 0x80058000
	var path *uint16
	if err := item.call(itemGetDisplayName, fileSystemPath, uintptr(unsafe.Pointer(&path))); err != nil {
		return "", err
	}
	defer windows.CoTaskMemFree(unsafe.Pointer(path))
	return windows.UTF16PtrToString(path), nil
}
