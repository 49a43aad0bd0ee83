package compare

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/trsbound/trsbound/cmd/trsbound/internal/results"
	"github.com/trsbound/trsbound/cpf"
)

const fullRuntime = "Runtime_Complexity__TRS.VBS.json"

func TestClaimsOfTheCompetition(t *testing.T) {
	for claim, want := range map[string]string{
		`{"YES": 1, "UP": "2", "LOW": "1"}`: "WORST_CASE(Omega(n^1),O(n^2))",
		`{"YES": 1, "UP": 0}`:               "WORST_CASE(?,O(1))",
		`{"UP": 999, "LOW": 0}`:             "WORST_CASE(?,POLY)",
		`{"UP": 1000, "LOW": 1000}`:         "WORST_CASE(NON_POLY,FINITE)",
		`{"UP": 1001, "LOW": 1001}`:         "WORST_CASE(INF,?)",
		`{"NO": 1}`:                         "WORST_CASE(INF,?)",
		`{"MAYBE": 1}`:                      "MAYBE",
	} {
		for _, name := range []string{`AG01\/#3.1.ari`, `\/AG01\/#3.1.xml`} {
			side, err := parseVBS("Y2024/"+fullRuntime, fmt.Appendf(nil, `{"%s": %s}`, name, claim))
			if err != nil {
				t.Fatal(err)
			}
			got, has := side.Bounds[results.Key{Category: cpf.RC, Problem: "AG01/#3.1"}]
			if !has || got.String() != want {
				t.Errorf("%s as %s: got %v, want %s", name, claim, side.Bounds, want)
			}
		}
	}
}

func TestFaultsInATableOfTheCompetition(t *testing.T) {
	for text, want := range map[string]string{
		"":                            ".json:1: unexpected end",
		"{\n\"a\": }":                 ".json:2: invalid character",
		"[1]":                         "expected a JSON object",
		"null":                        "holds no results",
		`{"a.ari": {"UP": "n"}}`:      `"a.ari": expected an object`,
		`{"a.ari": {"LOW": -1}}`:      "natural numbers",
		`{"a.ari": {}, "/a.xml": {}}`: `"a" is listed twice`,
	} {
		if _, err := parseVBS(fullRuntime, []byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
	_, err := parseVBS("TRS_Standard.VBS.json", []byte("{}"))
	if err == nil || !strings.Contains(err.Error(), fullRuntime) {
		t.Errorf("got %v", err)
	}
}

func TestThePublishedTableAgreesWithTheReference(t *testing.T) {
	const folder = "../../../../../shared/tpdb/"
	if _, err := os.Stat(folder); err != nil {
		t.Skip("the benchmark data is not here")
	}
	published, err := Load(folder+"Runtime_Complexity__TRS_Innermost.VBS.json", Columns{})
	if err != nil {
		t.Fatal(err)
	}
	reference, err := Load(folder+"reference.tsv", Columns{Upper: "best_upper", Lower: "best_lower"})
	if err != nil {
		t.Fatal(err)
	}
	for key, bounds := range published.Bounds {
		if want, has := reference.Bounds[key]; !has || bounds != want {
			t.Errorf("%s: got %s, want %s", key, bounds, want)
		}
	}
}
