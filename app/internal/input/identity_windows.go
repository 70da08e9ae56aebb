package input

import (
	"os"

	"smidge/app/internal/safefile"

	"golang.org/x/sys/windows"
)

// identityOf also returns how many hard links the file has. It does not follow a symbolic link.
func identityOf(path string) (id fileID, names int, ok bool) {
	if info, err := os.Lstat(path); err != nil || info.Mode()&os.ModeSymlink != 0 {
		return fileID{}, 0, false
	}
	file, err := safefile.Open(path)
	if err != nil {
		return fileID{}, 0, false
	}
	defer file.Close()
	var info windows.ByHandleFileInformation
	if windows.GetFileInformationByHandle(windows.Handle(file.Fd()), &info) != nil {
		return fileID{}, 0, false
	}
	number := uint64(info.FileIndexHigh)<<32 | uint64(info.FileIndexLow)
	numbered := number != 0 && number != 1<<64-1 // some network drives number nothing
	return fileID{uint64(info.VolumeSerialNumber), number}, int(info.NumberOfLinks), numbered
}
