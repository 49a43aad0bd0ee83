package results

import (
	"bytes"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/trsbound/trsbound/cpf"
)

// The sample is never regenerated: it stands for the files that users already have.
func sample(t testing.TB) []byte {
	t.Helper()
	data, err := os.ReadFile("testdata/format1.jsonl")
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestFormat1KeepsOpening(t *testing.T) {
	file, err := Parse("sample", sample(t))
	if err != nil {
		t.Fatal(err)
	}
	want := Record{
		Format: 1, Key: Key{cpf.RCI, "lists/#1.reverse"}, Status: OK,
		Outcome: Outcome{
			Answer: "WORST_CASE(Omega(n^1),O(n^2))", Upper: new(2), Lower: new(1), Seconds: 4.98,
			FirstBoundSeconds: new(0.02), UpperSeconds: new(0.25),
			Steps: []string{"dtTransformation", "rIsEmpty", "ruleShifting"}, Rejected: []string{"a finding"},
		},
		WallSeconds: 5.01, CPUSeconds: 4.9, PeakRSSBytes: 50 << 20,
		File: "rci/lists/#1.reverse.ari", Certificate: "results.certs/rci/lists/#1.reverse.cpf.xml",
		Settings: Settings{TimeoutSeconds: 5, MemoryBytes: 2 << 30, Flags: []string{"--jobs=1"}, Shuffle: new(uint64(7))},
		Version:  "0.1.0",
	}
	if got := file.Records[want.Key]; !reflect.DeepEqual(got, want) {
		t.Errorf("got  %+v\nwant %+v", got, want)
	}
	if got := file.Records[Key{cpf.DC, "large"}]; got.Status != Memory || got.Error == "" {
		t.Errorf("the failed run reads as %+v", got)
	}
	for key, record := range file.Records {
		if got := record.Bounds().String(); got != record.Answer {
			t.Errorf("%s has the bounds %s and the answer %s", key, got, record.Answer)
		}
	}
}

func TestCutAnywhere(t *testing.T) {
	first, rest, _ := bytes.Cut(sample(t), []byte("\n"))
	second, third, _ := bytes.Cut(rest, []byte("\n"))
	path := filepath.Join(t.TempDir(), "results.jsonl")
	for cut := 1; cut <= len(second); cut++ {
		torn := string(first) + "\n" + string(second[:cut])
		wantRecords, wantTorn := 2, 1
		if cut == len(second) { // only the newline is missing
			wantRecords, wantTorn = 3, 0
		}
		merged, err := Parse("merged", append([]byte(torn), third...))
		if err != nil || len(merged.Records) != wantRecords || len(merged.Torn) != wantTorn {
			t.Fatalf("concatenated after a cut at %d: %+v, %v", cut, merged, err)
		}

		if err := os.WriteFile(path, []byte(torn), 0o666); err != nil {
			t.Fatal(err)
		}
		log, err := OpenLog(path)
		if err != nil {
			t.Fatal(err)
		}
		if err := log.Append(Record{Key: Key{cpf.DC, `{"format":1`}, Status: OK}); err != nil {
			t.Fatal(err)
		}
		log.Close()
		data, _ := os.ReadFile(path)
		resumed, err := Parse("resumed", data)
		if err != nil || len(resumed.Records) != wantRecords || len(resumed.Torn) > 0 || bytes.Count(data, []byte("\n")) != wantRecords {
			t.Fatalf("resumed after a cut at %d: %s, %v", cut, data, err)
		}
	}
}

func TestOtherFilesAreRefusedAndLeftAlone(t *testing.T) {
	for content, cause := range map[string]string{
		"(format TRS)":                   ":1: not a result",
		"\n{\"a\":1}":                    ":2: not a result",
		`{"format":2,"upper":"any"}`:     "use a newer one",
		`{"format":1,"upper":"2"}`:       "not a result",
		`{"format":1,"problem":"p"} etc`: "not a result",
		`{"format":1,"problem":"p","status":"ok","category":"x"}`:             "unknown category",
		`{"format":1,"problem":"p","status":"ok","category":"rc","upper":-1}`: "negative",
	} {
		path := filepath.Join(t.TempDir(), "file")
		if err := os.WriteFile(path, []byte(content), 0o666); err != nil {
			t.Fatal(err)
		}
		if _, err := OpenLog(path); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%q: got %v, want %q", content, err, cause)
		}
		if after, _ := os.ReadFile(path); string(after) != content {
			t.Errorf("%q became %q", content, after)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add(sample(f))
	f.Fuzz(func(t *testing.T, data []byte) {
		once, err := Parse("once", data)
		if err != nil {
			return
		}
		twice, err := Parse("twice", bytes.Join([][]byte{data, data}, []byte("\n")))
		if err != nil || !reflect.DeepEqual(once.Records, twice.Records) {
			t.Errorf("concatenation with itself changes the records: %v", err)
		}
	})
}
