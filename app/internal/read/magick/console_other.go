//go:build !windows

package magick

import "os/exec"

func hideConsole(*exec.Cmd) {}
