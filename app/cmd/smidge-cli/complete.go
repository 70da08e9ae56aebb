package main

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/alecthomas/kong"

	"smidge/app/internal/firmware"
	"smidge/app/internal/picture"
	"smidge/app/internal/reduce/dither"
	"smidge/app/internal/reduce/onebit"
	"smidge/app/internal/settings"
)

// openValues has the values of the flags that kong does not check, by the flag's name.
var openValues = map[string]string{
	"dither":     "auto, " + list(dither.Methods()),
	"c-layout":   list(firmware.LayoutNames()),
	"style":      list(onebit.Styles),
	"fit":        list(picture.Fits),
	"resample":   list(settings.Resamples),
	"frames":     list(settings.FrameChoices),
	"array-file": list(settings.ArrayFiles),
	"pack":       compressorTargets,
}

// printCompletions serves the shell: it prints, one a line, what the last of the words may become.
// It prints nothing where a path belongs.
func printCompletions(w io.Writer, command *kong.Node, words []string) {
	if len(words) == 0 {
		return
	}
	// Bash makes three words of --to=pie.
	isEquals := func(word string) bool { return word == "=" }
	last := strings.TrimPrefix(words[len(words)-1], "=")
	previous := ""
	for _, word := range slices.DeleteFunc(slices.Clone(words[:len(words)-1]), isEquals) {
		if i := slices.IndexFunc(command.Children, func(child *kong.Node) bool { return child.Name == word }); i >= 0 {
			command = command.Children[i]
		}
		previous = word
	}
	for _, candidate := range candidates(command, previous, last) {
		if strings.HasPrefix(candidate, last) {
			fmt.Fprintln(w, candidate)
		}
	}
}

func candidates(command *kong.Node, previous, last string) (names []string) {
	for _, flag := range slices.Concat(command.AllFlags(true)...) {
		if previous == "--"+flag.Name && !flag.IsBool() {
			return strings.Fields(strings.ReplaceAll(flag.Enum+openValues[flag.Name], ",", " "))
		}
		if strings.HasPrefix(last, "-") {
			names = append(names, "--"+flag.Name)
		}
	}
	for _, child := range command.Children {
		names = append(names, child.Name)
	}
	return names
}
