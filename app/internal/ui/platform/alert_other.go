//go:build !windows

package platform

// Alert does nothing here, where a program can print its message.
func Alert(_, _ string) {}
