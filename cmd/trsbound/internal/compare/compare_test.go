package compare

import (
	"bytes"
	"encoding/xml"
	"strings"
	"testing"

	"github.com/trsbound/trsbound/cmd/trsbound/internal/bound"
	"github.com/trsbound/trsbound/cmd/trsbound/internal/results"
	"github.com/trsbound/trsbound/cpf"
)

const header = "category\tproblem\tlow\tup\tup_s\n"

func tableOf(t *testing.T, rows string) *Side {
	t.Helper()
	side, err := parseTable("table", header+strings.ReplaceAll(rows, " ", "\t"), Columns{Upper: "up", Lower: "low"})
	if err != nil {
		t.Fatal(err)
	}
	return side
}

func TestStandingsAndContradictions(t *testing.T) {
	for _, test := range []struct {
		a, b          string
		upper, lower  standing
		contradiction bool
	}{
		{"- -", "- -", neither, neither, false},
		{"- 0", "- -", won, neither, false},
		{"- -", "1 1", lost, lost, false},
		{"2 2", "1 3", better, better, false},
		{"1 3", "2 2", worse, worse, false},
		{"2 2", "2 2", equal, equal, false},
		{"nonpoly -", "3 -", neither, better, false},
		{"- 0", "0 0", equal, neither, false},
		{"- 0", "1 -", won, lost, true},
		{"- 9", "nonpoly -", won, lost, true},
		{"3 -", "- 2", lost, won, true},
		{"- 1", "2 3", better, lost, true},
		{"2 3", "- 1", worse, won, true},
		{"nonpoly finite", "nonpoly -", won, equal, false},
		{"- finite", "- 9", worse, neither, false},
		{"inf -", "nonpoly -", neither, equal, false}, // The second table may mean INF.
		{"nonpoly -", "inf -", neither, equal, false},
		{"inf -", "nonpoly finite", lost, better, true},
		{"inf -", "2 -", neither, better, false},
		{"inf -", "- finite", lost, won, true},
		{"2 1", "- -", won, won, true},
	} {
		c, err := New(t.Context(), tableOf(t, "rc p "+test.a+" -"), tableOf(t, "rc p "+test.b+" -"))
		if err != nil {
			t.Fatal(err)
		}
		if len(c.withStanding(c.keys, bound.Upper, test.upper)) != 1 ||
			len(c.withStanding(c.keys, bound.Lower, test.lower)) != 1 ||
			(len(c.Contradictions) == 1) != test.contradiction {
			t.Errorf("want %+v, got\n%s", test, c.Text(true))
		}
	}
}

func TestBadTables(t *testing.T) {
	for text, cause := range map[string]string{
		"category\tproblem\tup\n":             `table:1: no column "low"`,
		header + "rc\tp\t1\n":                 "table:2: 3 cells",
		header + "\nrx\tp\t1\t1\t1\n":         "table:3: unknown category",
		header + "rc\tp\t1\tnonpoly\t1\n":     "column up:",
		header + "rc\tp\t-1\t1\t1\n":          "column low:",
		header + "rc\tp\t1\t1\tNaN\n":         "column up_s:",
		header + "rc\tp\t\t\t\nrc\tp\t\t\t\n": "table:3: rc/p has a row already",
	} {
		if _, err := parseTable("table", text, Columns{Upper: "up", Lower: "low"}); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%q: got %v, want %s", text, err, cause)
		}
	}
}

func TestBlanksAroundCellsMeanNothing(t *testing.T) {
	side, err := parseTable("table", "category \t problem\tup \n rc\tp \t 2\n", Columns{Upper: "up"})
	if err != nil || side.Bounds[results.Key{Category: cpf.RC, Problem: "p"}].Upper != 2 {
		t.Errorf("got %v, %v", side, err)
	}
}

func TestCactus(t *testing.T) {
	const name = `</text><script>&"`
	side := tableOf(t, "rc p - 1 10\nrc q - 1 0\nrc r - - 5\ndc p - - -\n")
	side.Timings[0].Name = name
	side.Timings[0].Seconds[results.Key{Category: cpf.RC, Problem: "not compared"}] = 1
	c, err := New(t.Context(), side)
	if err != nil {
		t.Fatal(err)
	}
	var svg struct {
		Legend []string `xml:"text"`
		Panels []struct {
			Curves []struct {
				Points string `xml:"points,attr"`
			} `xml:"polyline"`
		} `xml:"g"`
	}
	plot := c.Cactus()
	if err := xml.Unmarshal(plot, &svg); err != nil || bytes.Contains(plot, []byte("NaN")) {
		t.Fatalf("%v in %s", err, plot)
	}
	if len(svg.Legend) != 1 || svg.Legend[0] != name || len(svg.Panels) != 2 || len(svg.Panels[1].Curves) != 0 {
		t.Fatalf("got %+v", svg)
	}
	// From the bottom left corner, by way of the quick problem, to the top right.
	if got, want := svg.Panels[0].Curves[0].Points, "64.0,252.0 242.0,252.0 420.0,36.0"; got != want {
		t.Errorf("the curve is %s, want %s", got, want)
	}
}

func FuzzTable(f *testing.F) {
	f.Add(header + "rc\tp\tnonpoly\t-\t-\ndc\tq\t1\t2\t0.5\n")
	f.Fuzz(func(t *testing.T, text string) {
		side, err := parseTable("table", text, Columns{Upper: "up", Lower: "low"})
		if err != nil || len(side.Bounds) == 0 {
			return
		}
		c, err := New(t.Context(), side, side)
		if err != nil {
			t.Fatal(err)
		}
		if err := xml.Unmarshal(c.Cactus(), new(struct{})); err != nil {
			t.Errorf("%v in the plot of\n%s", err, c.Text(true))
		}
	})
}
