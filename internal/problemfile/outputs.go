package problemfile

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/trsbound/trsbound/cpf"
)

// manifestName is that of package baseline. A manifest is expected among certificates, and so gets no note.
const manifestName = "manifest.txt"

func isText(path string) bool { return extension(path) == ".txt" }

// OutputsIn lists the certificates and tools' outputs in a folder, or is the operand itself if that is none. The notes
// name the files that were skipped although their names fit.
//
// A text with an answer and no certificate counts if allAnswers is set, or if the folder has only texts. Among .xml
// files it may be the readable form of one.
func OutputsIn(operand string, allAnswers bool) (paths, notes []string, err error) {
	if info, err := os.Stat(operand); operand == "-" || err != nil || !info.IsDir() {
		return []string{operand}, nil, nil //nolint:nilerr // Opening it will tell.
	}
	if paths, err = filesIn(operand, []string{".xml", ".cpf", ".txt"}); err != nil {
		return nil, nil, err
	}
	allAnswers = allAnswers || !slices.ContainsFunc(paths, func(path string) bool { return !isText(path) })
	paths = slices.DeleteFunc(paths, func(path string) bool {
		reason := reasonToSkip(path, allAnswers)
		if reason != "" && filepath.Base(path) != manifestName {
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

// reasonToSkip is empty for a file to check, or one whose check will say that it cannot be opened.
func reasonToSkip(path string, allAnswers bool) string {
	if isSpecial(path) {
		return "it is not a plain file"
	}
	if !isText(path) || allAnswers && opensAs(path, mayBeAnswer) || opensAs(path, hasCertificate) {
		return ""
	}
	return "it holds no certificate"
}

// opensAs holds for a file that passes the test, or cannot be opened.
func opensAs(path string, test func(io.Reader) bool) bool {
	file, err := os.Open(path)
	if err != nil {
		return true
	}
	defer file.Close()
	return test(file)
}

// hasCertificate holds for a damaged certificate too.
func hasCertificate(r io.Reader) bool {
	const sniffed = 1 << 20
	head, err := io.ReadAll(io.LimitReader(r, sniffed))
	if err != nil || bytes.Contains(head, []byte("<certificationProblem")) {
		return true
	}
	_, err = cpf.ReadStatement(io.MultiReader(bytes.NewReader(head), r)) // It may be packed, or in UTF-16.
	return err == nil
}

// mayBeAnswer reports whether a file begins as a tool's output does, or cannot be told from one.
func mayBeAnswer(r io.Reader) bool {
	answer, _, err := cpf.ReadAnswerLine(r)
	return answer != nil || err != nil
}
