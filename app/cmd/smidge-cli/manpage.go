package main

import (
	"fmt"
	"io"
	"strings"

	"github.com/alecthomas/kong"

	"smidge/app/internal/version"
)

const manPageStart = `.TH SMIDGE\-CLI 1 "" "Smidge ` + version.Number + `"
.nh
.ad l
.SH NAME
smidge\-cli \- make pictures and files small enough for small machines
.SH SYNOPSIS
.B smidge\-cli
.I command
.RI [ flags ]
.IR path ...
.SH DESCRIPTION
`

const manPageEnd = `.SH EXIT STATUS
0 if all went well, 1 if a file failed or the run was stopped, and 2 for a wrong call.
.SH SEE ALSO
.BR smidge (1),
and the manual in
.IR share/doc/smidge .
`

// printManPage prints the help of every command as a man page, for the Linux packages.
func printManPage(w io.Writer, program *kong.Node) {
	fmt.Fprint(w, manPageStart)
	printRoffText(w, program.Help)
	fmt.Fprintln(w, ".SH COMMANDS")
	for _, child := range program.Children {
		printRoffCommand(w, child)
	}
	fmt.Fprint(w, manPageEnd)
}

func printRoffCommand(w io.Writer, command *kong.Node) {
	fmt.Fprintf(w, ".SS %s\n", roff(command.Summary()))
	printRoffText(w, command.Help+"\n\n"+command.Detail)
	for _, argument := range command.Positional {
		fmt.Fprintf(w, ".TP\n.I %s\n%s\n", roff(argument.Summary()), roff(helpFor(argument)))
	}
	for _, flag := range command.Flags {
		fmt.Fprintf(w, ".TP\n.B %s\n%s\n", roff(flag.String()), roff(helpFor(flag.Value)))
	}
	for _, child := range command.Children {
		printRoffCommand(w, child)
	}
}

// printRoffText keeps the lines of an indented paragraph, which holds examples.
func printRoffText(w io.Writer, text string) {
	for paragraph := range strings.SplitSeq(strings.TrimSpace(text), "\n\n") {
		if strings.HasPrefix(paragraph, "\t") {
			paragraph = roff(strings.ReplaceAll(paragraph, "\t", ""))
			fmt.Fprintf(w, ".IP\n%s\n", strings.ReplaceAll(paragraph, "\n", "\n.br\n"))
		} else {
			fmt.Fprintf(w, ".PP\n%s\n", roff(paragraph))
		}
	}
}

// roff escapes text. The \& keeps a line's first full stop from starting a request.
func roff(text string) string {
	return `\&` + strings.NewReplacer(`\`, `\e`, "-", `\-`, "'", `\(aq`, `"`, `\(dq`, "\n", "\n\\&").Replace(text)
}
