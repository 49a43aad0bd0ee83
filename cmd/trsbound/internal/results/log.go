package results

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"sync"

	"github.com/trsbound/trsbound/internal/atomicfile"
)

// Log is a result file that is open for appending.
type Log struct {
	// Earlier is what the file held when it was opened.
	Earlier map[Key]Record
	file    *os.File
	unlock  func()
}

// OpenLog opens or creates a result file, and drops a last record that was cut short. A file that holds
// anything but results is left as it is. No other Log can be opened on it until this one is closed.
func OpenLog(path string) (*Log, error) {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return nil, fmt.Errorf("%s is not a plain file, which results need in order to be resumed", path)
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return nil, err
	}
	unlock, err := atomicfile.Lock(path)
	if err != nil {
		return nil, err
	}
	log, err := openLocked(path)
	if err != nil {
		unlock()
		return nil, err
	}
	log.unlock = sync.OnceFunc(unlock)
	return log, nil
}

func openLocked(path string) (*Log, error) {
	data, err := os.ReadFile(path)
	if err != nil && !os.IsNotExist(err) {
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

// Append adds a record in a single write, and waits for the disk. If that fails, the file is as before.
func (l *Log) Append(record Record) error {
	before, err := l.file.Stat()
	if err != nil {
		return err
	}
	record.Format = Format
	encoder := json.NewEncoder(l.file)
	encoder.SetEscapeHTML(false)
	if err = cmp.Or(encoder.Encode(record), atomicfile.Sync(l.file)); err != nil {
		_ = l.file.Truncate(before.Size()) // Else the next OpenLog does it.
	}
	return err
}

// Close closes the file. It may be called again.
func (l *Log) Close() error {
	defer l.unlock()
	return l.file.Close()
}
