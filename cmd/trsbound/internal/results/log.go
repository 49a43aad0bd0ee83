package results

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
)

// Log is a result file that is open for appending.
type Log struct {
	// Earlier is what the file held when it was opened.
	Earlier map[Key]Record
	file    *os.File
}

// OpenLog opens or creates a result file, and drops a last record that was cut short. A file that holds
// anything but results is left as it is.
func OpenLog(path string) (*Log, error) {
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return nil, err
	}
	data, err := readIfPresent(path)
	if err != nil {
		return nil, err
	}
	earlier, err := Parse(path, data)
	if err != nil {
		return nil, err
	}
	if earlier.endsTorn {
		lastLine := bytes.LastIndexByte(bytes.TrimRight(data, " \t\r\n"), '\n') + 1
		data = data[:max(lastLine, bytes.LastIndex(data, recordStart))]
		if err := os.Truncate(path, int64(len(data))); err != nil {
			return nil, err
		}
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o666)
	if err != nil {
		return nil, err
	}
	if len(data) > 0 && data[len(data)-1] != '\n' {
		if _, err := io.WriteString(file, "\n"); err != nil {
			file.Close()
			return nil, err
		}
	}
	return &Log{Earlier: earlier.Records, file: file}, nil
}

func readIfPresent(path string) ([]byte, error) {
	switch info, err := os.Stat(path); {
	case os.IsNotExist(err):
		return nil, nil
	case err == nil && !info.Mode().IsRegular():
		return nil, fmt.Errorf("%s is not a plain file, which results need in order to be resumed", path)
	}
	return os.ReadFile(path)
}

// Append adds a record in a single write.
func (l *Log) Append(record Record) error {
	record.Format = Format
	encoder := json.NewEncoder(l.file)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(record)
}

// Close closes the file.
func (l *Log) Close() error { return l.file.Close() }
