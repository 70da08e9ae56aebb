package app

import (
	"golang.org/x/sys/windows"

	"smidge/app/internal/words"
)

// alert shows why the program cannot start, since on Windows it has no terminal to print to.
func alert(problem error) {
	title := windows.StringToUTF16Ptr("Smidge cannot start")
	text := windows.StringToUTF16Ptr(words.Sentence(problem.Error()))
	_, _ = windows.MessageBox(0, text, title, windows.MB_ICONERROR|windows.MB_SETFOREGROUND) // nothing else can be tried
}
