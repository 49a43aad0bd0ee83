package slips

import (
	"iter"

	"github.com/trsbound/trsbound/cpf"
)

// trie holds left sides by their symbols from left to right, with the zero symbol for any variable: f(s(x), nil) is
// found under f, s, zero, nil. It spares comparing each call with each rule of a large table.
type trie struct {
	symbol   cpf.Symbol
	children []*trie
	child    map[cpf.Symbol]*trie
	rules    []*rule
}

var anyTerm cpf.Symbol

func (t *trie) insert(r *rule) {
	for part := range subterms(&r.Left) {
		symbol := part.Symbol
		if part.IsVar() {
			symbol = anyTerm
		}
		t = t.ensure(symbol)
	}
	t.rules = append(t.rules, r)
}

func (t *trie) ensure(symbol cpf.Symbol) *trie {
	if next := t.next(symbol); next != nil {
		return next
	}
	next := &trie{symbol: symbol}
	if len(t.children) == 1 { // Most nodes have one child, and need no map.
		t.child = map[cpf.Symbol]*trie{t.children[0].symbol: t.children[0]}
	}
	if t.children = append(t.children, next); t.child != nil {
		t.child[symbol] = next
	}
	return next
}

func (t *trie) next(symbol cpf.Symbol) *trie {
	if len(t.children) == 1 && t.children[0].symbol == symbol {
		return t.children[0]
	}
	return t.child[symbol]
}

// query is a term from left to right, with anyTerm for each part that is left open.
type query []struct {
	symbol cpf.Symbol
	// end is the index after the subterm that begins here.
	end int
}

func (p *program) newQuery(t *cpf.Term, open func(*cpf.Term) bool) (q query) {
	for part := range subtermsUpTo(open, t) {
		if q = append(q, query{{}}...); !open(part) {
			q[len(q)-1].symbol = part.Symbol
		}
		p.spend()
	}
	for i := len(q) - 1; i >= 0; i-- {
		q[i].end = i + 1
		for range q[i].symbol.Arity {
			q[i].end = q[q[i].end].end
		}
	}
	return q
}

// walk is a place in the search of a trie.
type walk struct {
	node *trie
	// at is the next index of the query. First so many terms of the left side are skipped, for a part that is open.
	at, skip int
	// tried counts the children that were taken while skipping.
	tried int
}

// rulesFor yields the rules whose left side has no symbol that differs from t's at the same place, where the parts
// of t that are open may be anything. It ends early if the credit does.
func (p *program) rulesFor(t *cpf.Term, open func(*cpf.Term) bool) iter.Seq[*rule] {
	return func(yield func(*rule) bool) {
		q := p.newQuery(t, open)
		for todo := []walk{{node: &p.leftSides}}; len(todo) > 0 && p.spend(); {
			w := todo[len(todo)-1]
			todo = todo[:len(todo)-1]
			switch {
			case w.node == nil:
			case w.skip > 0:
				if w.tried < len(w.node.children) {
					child := w.node.children[w.tried]
					w.tried++
					todo = append(todo, w, walk{node: child, at: w.at, skip: w.skip - 1 + child.symbol.Arity})
				}
			case w.at == len(q):
				for _, r := range w.node.rules {
					if !p.spend() || !yield(r) {
						return
					}
				}
			case q[w.at].symbol == anyTerm:
				todo = append(todo, walk{node: w.node, at: w.at + 1, skip: 1})
			default:
				todo = append(todo,
					walk{node: w.node.next(anyTerm), at: q[w.at].end},
					walk{node: w.node.next(q[w.at].symbol), at: w.at + 1})
			}
		}
	}
}
