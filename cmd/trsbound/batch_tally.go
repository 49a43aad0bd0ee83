package main

import (
	"fmt"
	"io"
	"os"

	"golang.org/x/term"
)

// tallyLine is one line on a terminal that counts the files that are done, and is nowhere otherwise.
type tallyLine struct {
	terminal io.Writer
	shown    int
}

func newTallyLine(stderr io.Writer) *tallyLine {
	if file, ok := stderr.(*os.File); ok && term.IsTerminal(int(file.Fd())) {
		return &tallyLine{terminal: file}
	}
	return &tallyLine{terminal: io.Discard}
}

// show replaces the line. An empty one makes room for other output.
func (l *tallyLine) show(line string) {
	fmt.Fprintf(l.terminal, "\r%*s\r%s", l.shown, "", line)
	l.shown = len(line)
}
