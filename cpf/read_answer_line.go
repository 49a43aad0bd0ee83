package cpf

import (
	"bytes"
	"io"
	"regexp"
	"slices"

	"github.com/trsbound/trsbound/cpf/internal/source"
)

var (
	firstLineOfOutput = regexp.MustCompile(`^\s*((?:WORST_CASE|MAYBE|YES|NO)\b[^\n<]*)`)
	timeOutLine       = regexp.MustCompile(`^\s*(KILLED|TIMEOUT)[ \t]*(?:\n|$)`)
	// timeStamp is the CPU and wall-clock seconds that StarExec puts before each line, as in "0.05/0.12\t".
	timeStamp = regexp.MustCompile(`^\s*\d+(?:\.\d+)?(?:/\d+(?:\.\d+)?(?m:\t|$)|\t)`)
)

// ReadAnswerLine reads only the first line of a tool's output, whatever follows it. The answer is nil if the output
// starts in another way, as a bare certificate does. A line that reports a time-out counts as MAYBE.
func ReadAnswerLine(from io.Reader) (answer *Answer, timedOut bool, err error) {
	answer, err = readText(from, func(text source.Text) *Answer {
		text = withoutTimeStamps(text)
		if timedOut = timeOutLine.Match(text); timedOut {
			return &Answer{Lower: Unknown, Upper: Unknown}
		}
		found, _, _ := findAnswerLine(text)
		return found
	})
	return answer, timedOut, err
}

// cutAnswerLine reads the line that a tool in the competition prints before its certificate, if there is one.
// The rest has blanks in its place, so that lines and columns stay as they are.
func cutAnswerLine(text source.Text) (answer *Answer, rest source.Text) {
	text = withoutTimeStamps(text)
	if found := timeOutLine.FindSubmatchIndex(text); found != nil {
		text.Failf(found[2], "the tool timed out and claims no bound")
	}
	answer, start, end := findAnswerLine(text)
	if answer == nil {
		return nil, text
	}
	if !bytes.HasPrefix(bytes.TrimSpace(text[end:]), []byte("<")) {
		text.Failf(start, "no certificate follows the answer %s: the rest is not XML", answer)
	}
	return answer, slices.Concat(text[:start], bytes.Repeat([]byte(" "), end-start), text[end:])
}

func findAnswerLine(text source.Text) (answer *Answer, start, end int) {
	found := firstLineOfOutput.FindSubmatchIndex(text)
	if found == nil {
		return nil, 0, 0
	}
	start, end = found[2], found[3]
	line := string(bytes.TrimSpace(text[start:end]))
	parsed, err := ParseAnswer(line)
	if err != nil {
		text.Failf(start, "%s is no answer about complexity: expected one like WORST_CASE(?,O(n^2))", source.Quote(line))
	}
	return &parsed, start, end
}

// withoutTimeStamps has blanks in place of the stamps, and lacks the line EOF with which StarExec ends an output.
func withoutTimeStamps(text source.Text) source.Text {
	if !timeStamp.Match(text) {
		return text
	}
	plain := slices.Clone(text)
	for line := range bytes.Lines(plain) {
		if stamp := timeStamp.Find(line); stamp != nil {
			copy(stamp, bytes.Repeat([]byte(" "), len(stamp)))
		}
	}
	plain = bytes.TrimSuffix(bytes.TrimRight(plain, " \t\n"), []byte("EOF"))
	if len(bytes.TrimSpace(plain)) == 0 {
		text.Failf(0, "the tool printed nothing")
	}
	return plain
}
