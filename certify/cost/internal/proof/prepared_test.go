package proof

import (
	"bytes"
	"strings"
	"testing"
	"time"

	"github.com/trsbound/trsbound/certify/cost/internal/program"
	"github.com/trsbound/trsbound/cpf/problem"
)

func partOf(t *testing.T, rules, entry string) *program.Part {
	t.Helper()
	file, err := problem.Read("p.trs", strings.NewReader("(VAR x) (RULES "+rules+")"))
	if err != nil {
		t.Fatal(err)
	}
	p := program.FromRules("p.trs", file)
	f, err := p.Find(entry)
	if err != nil {
		t.Fatal(err)
	}
	return p.Part(f)
}

func TestThePreparedFormIsNotTrusted(t *testing.T) {
	const rules = "f(s(x)) -> g(x)  g(s(x)) -> f(x)  f(0) -> 0"
	part := partOf(t, rules, "f")
	saved := Formula(t.Context(), part, Effort{Work: time.Minute, Patience: 1}).ToSave(part).Certificate
	if crlf := bytes.ReplaceAll(saved, []byte("\n"), []byte("\r\n")); verifyPrepared(t.Context(), part, saved) == nil ||
		verifyPrepared(t.Context(), part, crlf) == nil {
		t.Fatalf("this is refused:\n%s", saved)
	}
	edit := func(from, to string) []byte {
		at := bytes.LastIndex(saved, []byte(from))
		return []byte(string(saved[:at]) + to + string(saved[at+len(from):]))
	}
	for name, forged := range map[string][]byte{
		"the document":         edit("<x:number>1<", "<x:number>0<"),
		"the formula":          edit(" 0) 1)", " 0) 0)"),
		"the arity of a name":  edit(" s/1", " s/2"),
		"a name that is added": edit(" s/1", " s/1 s/1"),
		"the order of names":   edit("f/1 g/1", "g/1 f/1"),
		"what follows the end": edit("?>", "?><"),
	} {
		if verifyPrepared(t.Context(), part, forged) != nil {
			t.Errorf("an edit of %s is accepted", name)
		}
	}
	for name, other := range map[string]*program.Part{
		"another function":          partOf(t, rules, "g"),
		"rules that it also bounds": partOf(t, strings.Replace(rules, "-> 0", "-> s(0)", 1), "f"),
	} {
		if verifyPrepared(t.Context(), other, saved) != nil {
			t.Errorf("it is accepted for %s", name)
		}
	}
}

// A forger who writes the whole form still cannot choose the rules, nor what the symbols of the formula mean.
func TestThePreparedFormIsCheckedForTodaysRules(t *testing.T) {
	const rules = "f(s(x)) -> f(x)  f(t(x)) -> x"
	part := partOf(t, rules, "f")
	saved := string(Formula(t.Context(), part, Effort{Work: time.Minute, Patience: 1}).ToSave(part).Certificate)
	claim := verifyPrepared(t.Context(), part, []byte(saved))
	if claim == nil || claim.Bound.Operands[0].Measure.Counted[0].Name != "s" {
		t.Fatalf("got %v from\n%s", claim, saved)
	}
	// The true rules of a slower f, beside the old proof.
	slower := strings.Replace(saved, "[3 ?1]] ?1)", "[3 ?1]] [1 ?1])", 1)
	if slower == saved || verifyPrepared(t.Context(), partOf(t, "f(s(x)) -> f(x)  f(t(x)) -> f(x)", "f"), []byte(slower)) != nil {
		t.Errorf("this is accepted:\n%s", slower)
	}
}
