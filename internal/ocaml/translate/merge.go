package translate

import (
	"fmt"
	"strings"
)

// merge maps the symbols of copies that have the same rules to those of one of them, which is an entry if there is
// one. It splits classes until the members of each call the same classes.
func merge(functions []*function) map[*symbol]*function {
	class := map[*symbol]int{}
	for count := 0; ; {
		classes, next := map[string]int{}, map[*symbol]int{}
		for _, f := range functions {
			key := f.fingerprint(class)
			if classes[key] == 0 {
				classes[key] = len(classes) + 1
			}
			next[f.symbol] = classes[key]
		}
		if class = next; len(classes) == count {
			break
		}
		count = len(classes)
	}
	chosen := map[int]*function{}
	for _, f := range functions {
		if other := chosen[class[f.symbol]]; other == nil || f.entry && !other.entry {
			chosen[class[f.symbol]] = f
		}
	}
	kept := map[*symbol]*function{}
	for _, f := range functions {
		if kept[f.symbol] = chosen[class[f.symbol]]; f.entry {
			kept[f.symbol] = f
		}
	}
	return kept
}

// fingerprint writes the rules of f without the names of variables, and with the class of each function.
func (f *function) fingerprint(class map[*symbol]int) string {
	var text strings.Builder
	fmt.Fprintf(&text, "%d %p %s", class[f.symbol], f.lambda, f.symbol.hint)
	helpers := map[*symbol]int{}
	for _, r := range f.rules {
		vars := map[*variable]int{}
		var write func(t *term)
		write = func(t *term) {
			switch s := t.symbol; {
			case s == nil:
				fmt.Fprint(&text, " v", number(vars, t.variable))
			case s.constructor != nil:
				fmt.Fprintf(&text, " %p", s)
			case s.owner != nil:
				fmt.Fprint(&text, " h", number(helpers, s), "/", s.arity)
			default:
				fmt.Fprint(&text, " f", class[s], "/", s.arity)
			}
			for _, arg := range t.args {
				write(arg)
			}
		}
		write(r.left)
		write(r.right)
		fmt.Fprintln(&text, "", r.cost)
	}
	return text.String()
}

// number counts keys in the order in which they are first asked for.
func number[K comparable](numbers map[K]int, key K) int {
	if numbers[key] == 0 {
		numbers[key] = len(numbers) + 1
	}
	return numbers[key]
}
