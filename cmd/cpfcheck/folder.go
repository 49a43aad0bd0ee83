package main

import (
	"bytes"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/baseline"
)

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return path != "-" && err == nil && info.IsDir()
}

func extension(path string) string {
	return filepath.Ext(strings.TrimSuffix(strings.ToLower(path), ".gz"))
}

func isText(path string) bool { return extension(path) == ".txt" }

// certificatesIn is the operand itself unless that is a folder. The notes name the files that were skipped
// although their names fit.
func certificatesIn(operand string) (paths, notes []string, err error) {
	if !isFolder(operand) {
		return []string{operand}, nil, nil
	}
	if paths, err = candidatesIn(operand); err != nil {
		return nil, nil, err
	}
	onlyTexts := !slices.ContainsFunc(paths, func(path string) bool { return !isText(path) })
	paths = slices.DeleteFunc(paths, func(path string) bool {
		reason := reasonToSkip(path, onlyTexts)
		if reason != "" && filepath.Base(path) != baseline.ManifestName {
			notes = append(notes, fmt.Sprintf("%s is skipped: %s", path, reason))
		}
		return reason != ""
	})
	if len(paths) == 0 {
		err = fmt.Errorf("no certificates in %s: a folder is searched for .xml and .cpf files, "+
			"and for tools' outputs in .txt files, gzipped ones too", operand)
	}
	return paths, notes, err
}

// candidatesIn goes by names alone.
func candidatesIn(folder string) (paths []string, err error) {
	// The separator makes WalkDir follow a folder that is itself a link.
	root := folder + string(filepath.Separator)
	err = filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		if err != nil || path == root {
			return err
		}
		switch hidden := strings.HasPrefix(entry.Name(), "."); {
		case hidden && entry.IsDir():
			return fs.SkipDir
		case !hidden && !entry.IsDir() && slices.Contains([]string{".xml", ".cpf", ".txt"}, extension(path)):
			paths = append(paths, path)
		}
		return nil
	})
	return paths, err
}

// reasonToSkip is empty for a file to check, or one whose check will say that it cannot be opened. Among .xml files,
// a text counts only if it has a certificate, since it may be the readable form of one. Where there are only texts,
// each answer of a tool counts, so that one without its certificate fails.
func reasonToSkip(path string, onlyTexts bool) string {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return "it is not a plain file" // Opening a pipe would wait for a writer.
	}
	if !isText(path) || onlyTexts && mayBeAnswer(path) || hasCertificate(path) {
		return ""
	}
	return "it holds no certificate"
}

// hasCertificate holds for a damaged certificate too.
func hasCertificate(path string) bool {
	const sniffed = 1 << 20
	head, err := readFile(path, func(r io.Reader) ([]byte, error) { return io.ReadAll(io.LimitReader(r, sniffed)) })
	if err != nil || bytes.Contains(*head, []byte("<certificationProblem")) {
		return true
	}
	_, err = readFile(path, cpf.Read) // It may be packed, or in UTF-16.
	return err == nil
}

// mayBeAnswer reports whether a file begins as a tool's output does, or cannot be told from one.
func mayBeAnswer(path string) bool {
	file, err := os.Open(path)
	if err != nil {
		return true
	}
	defer file.Close()
	answer, _, err := cpf.ReadAnswerLine(file)
	return answer != nil || err != nil
}
