package term

import (
	"encoding/binary"
	"strconv"

	"github.com/trsbound/trsbound/cpf"
)

// Rule is a rewrite rule. Within one [System], equal rules are the same pointer.
type Rule struct {
	Left, Right *Term
	// Apart is Left with its variables in Copy 1.
	Apart *Term
	// WellFormed says that Left is no variable and has all the variables of Right.
	WellFormed bool
	CPF        cpf.Rule
	key        string
}

// NewRule converts a certificate's rule.
func NewRule(source cpf.Rule) *Rule {
	r := &Rule{Left: New(source.Left), Right: New(source.Right), CPF: source, key: ruleKey(source)}
	r.Apart = r.Left.Renamed(1)
	r.WellFormed = !r.Left.IsVar() && !r.HasExtraVariable()
	return r
}

// NewRules converts a list of a certificate's rules.
func NewRules(rules []cpf.Rule) []*Rule { return Map(rules, NewRule) }

// HasExtraVariable reports whether the right side has a variable that the left side lacks.
func (r *Rule) HasExtraVariable() bool {
	left := r.Left.Vars()
	return r.Right.Any(func(t *Term) bool { return t.IsVar() && left[t.Var] == 0 })
}

// Duplicates reports whether some variable occurs more often on the right than on the left.
func (r *Rule) Duplicates() bool {
	left := r.Left.Vars()
	for x, count := range r.Right.Vars() {
		if count > left[x] {
			return true
		}
	}
	return false
}

func (r *Rule) String() string { return r.CPF.String() }

// Variant is the same for two rules exactly if they differ only in the names of their variables.
func (r *Rule) Variant() string { return Variant(r.Left, r.Right) }

// Variant is the same for two lists of terms exactly if one renaming turns the one into the other.
func Variant(terms ...*Term) string {
	names := Substitution{}
	var key []byte
	for _, t := range terms {
		key = appendKey(key, t.MapVars(func(x *Term) *Term {
			if names[x.Var] == nil {
				names[x.Var] = Variable(Var{Name: strconv.Itoa(len(names))})
			}
			return names[x.Var]
		}).CPF())
	}
	return string(key)
}

// Variants is the set of the rules, up to the names of variables.
func Variants(rules []*Rule) map[string]bool {
	set := make(map[string]bool, len(rules))
	for _, r := range rules {
		set[r.Variant()] = true
	}
	return set
}

// Key is the same for two terms of a certificate exactly if they are equal.
func (t *Term) Key() string { return string(appendKey(nil, t.CPF())) }

func ruleKey(r cpf.Rule) string {
	return string(appendKey(appendKey(make([]byte, 0, 256), r.Left), r.Right))
}

// appendKey writes a prefix code: each text and list follows its length, so no name can imitate structure.
func appendKey(key []byte, t cpf.Term) []byte {
	key = appendText(key, t.Var)
	if t.IsVar() {
		return key
	}
	key = appendText(appendText(key, t.Symbol.Name), t.Symbol.Marks)
	key = binary.AppendUvarint(key, uint64(len(t.Args)))
	for _, arg := range t.Args {
		key = appendKey(key, arg)
	}
	return key
}

func appendText(key []byte, text string) []byte {
	return append(binary.AppendUvarint(key, uint64(len(text))), text...)
}

// Set is a set of rules of one [System].
type Set map[*Rule]bool

// NewSet is the set of the given rules.
func NewSet(rules []*Rule) Set {
	s := make(Set, len(rules))
	for _, r := range rules {
		s[r] = true
	}
	return s
}

// Has reports whether r is in s.
func (s Set) Has(r *Rule) bool { return s[r] }

// Lacks reports whether r is not in s.
func (s Set) Lacks(r *Rule) bool { return !s[r] }
