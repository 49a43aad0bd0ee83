package results

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"github.com/trsbound/trsbound/cpf"
)

// recordStart cannot occur inside a record, since JSON escapes the quotes in strings.
var recordStart = []byte(`{"format":`)

var byteOrderMark = []byte("\uFEFF")

// File is the content of a result file.
type File struct {
	// Records holds the last record of each problem.
	Records map[Key]Record
	// Repeated counts the records that a later one replaced.
	Repeated int
	// Torn lists the lines that hold a record which was cut short.
	Torn []int
	// endsTorn says that nothing but white space follows the last torn record.
	endsTorn bool
}

// Parse reads a result file. A record that was cut short is skipped, also where concatenation has joined
// it to the next one.
func Parse(name string, data []byte) (*File, error) {
	file := &File{Records: map[Key]Record{}}
	number := 0
	for line := range bytes.Lines(data) {
		number++
		line = bytes.TrimSpace(bytes.TrimPrefix(line, byteOrderMark))
		for len(line) > 0 {
			end := len(line)
			if next := bytes.Index(line[1:], recordStart); next >= 0 {
				end = next + 1
			}
			if err := file.add(line[:end], number); err != nil {
				return nil, fmt.Errorf("%s:%d: %w", name, number, err)
			}
			line = line[end:]
		}
	}
	return file, nil
}

func (f *File) add(text []byte, line int) error {
	if f.endsTorn = isTorn(text); f.endsTorn {
		f.Torn = append(f.Torn, line)
		return nil
	}
	var record Record
	err := json.Unmarshal(text, &record)
	switch {
	case record.Format > Format:
		return fmt.Errorf("the result has format %d, and this trsbound reads up to %d: use a newer one", record.Format, Format)
	case err != nil:
		return fmt.Errorf("not a result of trsbound batch: %w", err)
	case record.Format < 1 || record.Problem == "" || record.Status == "":
		return errors.New("not a result of trsbound batch: format, problem or status is missing")
	case record.Upper != nil && *record.Upper < 0:
		return errors.New("the upper bound has a negative degree")
	}
	if _, err := cpf.ParseCategory(string(record.Category)); err != nil {
		return err
	}
	if _, seen := f.Records[record.Key]; seen {
		f.Repeated++
	}
	f.Records[record.Key] = record
	return nil
}

func isTorn(text []byte) bool {
	if !bytes.HasPrefix(text, recordStart) {
		return bytes.HasPrefix(recordStart, text)
	}
	err := json.NewDecoder(bytes.NewReader(text)).Decode(new(json.RawMessage))
	return errors.Is(err, io.ErrUnexpectedEOF)
}
