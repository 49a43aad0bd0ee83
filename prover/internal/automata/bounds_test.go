package automata

import (
	"testing"
	"time"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/work"
)

func TestBoundsAreFoundAndCertified(t *testing.T) {
	for _, c := range []struct {
		name     string
		category cpf.Category
		rules    string
		bound    int
	}{
		{"growing string", cpf.DC, words("aa>aba"), 2},
		{"needs separate copies", cpf.DC, words("aabb>bbbaaa"), 4},
		{"chain above the usual height", cpf.DC, words("a>b b>c c>d d>e e>f f>g g>h h>i i>j j>k k>l l>m m>n n>o"), 14},
		{"collapsing", cpf.DC, words("ab> c>ab"), 1},
		{"weak rules count", cpf.DC, words("a>b b>=c"), 2},
		{"several inner arguments", cpf.DC, "f(g(x),g(y)) -> h(f(y,x))", 1},
		{"addition", cpf.RC, "add(0,y) -> y add(s(x),y) -> s(add(x,y))", 1},
		{"no constructors", cpf.RC, "f(x) -> g(x) g(x) -> x", 1},
		{"loop out of reach", cpf.RCI, "f(s(x)) -> f(x) f(g(x)) -> f(g(x)) g(0) -> 0", 1},
		{"repeated variable", cpf.DC, "f(x,x) -> g(x)", 1},
		{"repeated variable never agrees again", cpf.DC, "f(x,x) -> f(a,b)", 1},
		{"repeated variable across heights", cpf.DC, "f(x,x) -> f(a,b) b -> c", 2},
		{"repeated variable, no constructors", cpf.RC, "f(x,x) -> g(x) g(x) -> x", 1},
	} {
		t.Run(c.name, func(t *testing.T) {
			q := parse(t, c.category, c.rules)
			b := Bounds(t.Context(), q.Problem, ample)
			if b == nil {
				t.Fatal("found no bound")
			}
			if b.Bound != c.bound {
				t.Errorf("bound %d, want %d", b.Bound, c.bound)
			}
			q.certify(t, b)
		})
	}
}

func TestNoBound(t *testing.T) {
	for _, c := range []struct {
		name     string
		category cpf.Category
		rules    string
	}{
		{"quadratic", cpf.DC, words("ab>ba")},
		{"loop", cpf.DC, words("a>ba")},
		{"loop through a weak rule", cpf.DC, words("a>b b>=a")},
		{"duplicating", cpf.RC, "f(x) -> c(x,x)"},
		{"fresh variable", cpf.RC, "f(x) -> c(y)"},
		{"too many runs for CeTA", cpf.DC, "f(p(x,y,z),p(x,u,v),w) -> g(a) g(a) -> h(b) b -> c"},
		{"repeated variable agrees again", cpf.DC, "f(x,x) -> f(a,b) b -> a"},
	} {
		t.Run(c.name, func(t *testing.T) {
			if b := Bounds(t.Context(), parse(t, c.category, c.rules).Problem, ample); b != nil {
				t.Errorf("found the bound %d", b.Bound)
			}
		})
	}
}

func TestEveryWayOfReuseIsCertified(t *testing.T) {
	q := parse(t, cpf.DC, words("aa>bc bb>cd cc>ded ed>"))
	for _, how := range []reuse{always, sameRule, sameOrigin, samePivot} {
		meter := work.NewMeter(t.Context(), time.Second, unitTime)
		b := plainBounds(newSystem(q.Problem, true, meter), how, meter)
		if b == nil {
			t.Fatalf("way %d found no bound", how)
		}
		q.certify(t, b)
	}
}

func TestShrinkingSharesPrefixes(t *testing.T) {
	b := Bounds(t.Context(), parse(t, cpf.DC, words("a>cde b>cdf")).Problem, ample)
	// Six loops for the start terms, then one each for c, d, e and f.
	if got := len(b.Automaton.Transitions); got != 10 {
		t.Errorf("%d transitions, want 10", got)
	}
}

func TestRelativeBoundsShiftWhatTheyCan(t *testing.T) {
	for _, c := range []struct {
		name           string
		category       cpf.Category
		rules, shifted string
	}{
		{"beside a weak loop", cpf.DC, words("a>b b>=b"), words("a>b")},
		{"beside a quadratic rule", cpf.DC, words("ab>ba c>d"), words("c>d")},
		{"beside a growing loop", cpf.DC, words("a>b b>cb"), words("a>b")},
		{"collapsing", cpf.DC, words("a> bc>cb"), words("a>")},
		{"collapsing given up for the cap", cpf.DC, words("a> b>c c>=dc"), words("b>c")},
		{"all rules", cpf.DC, words("aa>aba c>a"), words("aa>aba c>a")},
		{
			"outer loop of reversal", cpf.RC,
			"app(e,y) -> y app(c(x),y) -> c(app(x,y)) rev(e) -> e rev(c(x)) -> app(rev(x),c(e))",
			"app(e,y) -> y rev(e) -> e rev(c(x)) -> app(rev(x),c(e))",
		},
		{"fed by a weak loop", cpf.DC, words("a>b c>=ac"), ""},
		{"collapsing, fed by a weak loop", cpf.DC, words("a> c>=ac"), ""},
		{"duplicating weak rule", cpf.DC, "a -> b f(x) ->= g(x,x)", ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			q := parse(t, c.category, c.rules)
			b, shifted := RelativeBounds(t.Context(), q.Problem, ample)
			want := ""
			if c.shifted != "" {
				want = spell(parse(t, c.category, c.shifted).All)
			}
			if got := spell(shifted); got != want || (b == nil) != (want == "") {
				t.Fatalf("shifted %q, want %q", got, want)
			}
			if b != nil {
				q.certify(t, q.relativeStep(b, shifted))
			}
		})
	}
}
