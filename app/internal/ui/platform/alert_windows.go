package platform

import "golang.org/x/sys/windows"

// Alert shows a message without Fyne, since on Windows the program has no terminal to print to.
func Alert(title, text string) {
	const style = windows.MB_ICONERROR | windows.MB_SETFOREGROUND
	_, _ = windows.MessageBox(0, wide(text), wide(title), style) // there is nothing else to try
}
