package extracted

import (
	"errors"
	"math/big"
	"strconv"
	"strings"
)

// This file reads the syntax of Input/Data.v. It is not left to Coq, whose reader takes much longer than most checks.
// The theorems hold for any certificate, so for one it need only give a value of the type data.

var errSyntax = errors.New("this is not the syntax of a prepared certificate")

type dataReader struct {
	*memory
	// items has what has been read at each open level, and starts where each level begins in it.
	items  []*value
	starts []int

	remembered []*value
	atoms      map[string]*value
}

func readData(m *meter, prepared string) *value {
	r := dataReader{memory: &m.memory, starts: []int{0}, atoms: map[string]*value{}}
	for prepared != "" {
		m.step(0)
		length := 1
		switch prepared[0] {
		case ' ', '\n':
		case '(', '[':
			r.starts = append(r.starts, len(r.items))
		case ')':
			r.push(r.cell(&Data_Group, r.list(r.close()), nil))
		case ']':
			r.push(r.application(r.close()))
		case '!':
			wellFormed(len(r.items) > r.starts[len(r.starts)-1])
			r.remembered = append(r.remembered, r.items[len(r.items)-1])
		default:
			for length < len(prepared) && !endsAtom[prepared[length]] {
				length++
			}
			r.push(r.atom(prepared[:length]))
		}
		prepared = prepared[length:]
	}
	wellFormed(len(r.items) == 1 && len(r.starts) == 1)
	return r.items[0]
}

var endsAtom = [256]bool{' ': true, '\n': true, '(': true, '[': true, ')': true, ']': true, '!': true}

func wellFormed(isSo bool) {
	if !isSo {
		panic(stop{errSyntax})
	}
}

func (r *dataReader) push(item *value) { r.items = append(r.items, item) }

// close takes off the items of the innermost bracket.
func (r *dataReader) close() (items []*value) {
	wellFormed(len(r.starts) > 1)
	last := len(r.starts) - 1
	r.items, items, r.starts = r.items[:r.starts[last]], r.items[r.starts[last]:], r.starts[:last]
	return items
}

func (r *dataReader) list(items []*value) *value {
	list := &Datatypes_Coq_nil.value
	for i := len(items) - 1; i >= 0; i-- {
		list = r.cell(&Datatypes_Coq_cons, items[i], list)
	}
	return list
}

func (r *dataReader) application(items []*value) *value {
	wellFormed(len(items) > 0 && items[0].head == &Data_Number && items[0].first.head == &BinNums_Zpos)
	symbol, arguments := items[0].first.first, items[1:]
	for i, argument := range arguments {
		wellFormed(argument.head == &Data_Term)
		arguments[i] = argument.first
	}
	return r.cell(&Data_Term, r.cell(&Statement_App, symbol, r.list(arguments)), nil)
}

// atom gives the same value for the same token.
func (r *dataReader) atom(token string) *value {
	known := r.atoms[token]
	if known == nil {
		known = r.newAtom(token)
		r.atoms[token] = known
	}
	return known
}

func (r *dataReader) newAtom(token string) *value {
	switch first := token[0]; {
	case first == '@':
		n := natural(token[1:])
		wellFormed(n.Sign() > 0 && n.IsInt64() && n.Int64() <= int64(len(r.remembered)))
		return r.remembered[n.Int64()-1]
	case first == '?':
		return r.cell(&Data_Term, r.cell(&Statement_Var, r.positive(natural(token[1:])), nil), nil)
	case first == '-':
		return r.number(&BinNums_Zneg, natural(token[1:]))
	case first <= '9':
		return r.number(&BinNums_Zpos, natural(token))
	}
	wellFormed(!strings.ContainsFunc(token, func(c rune) bool { return c < '0' || '9' < c && c < '@' || c > 127 }))
	return r.cell(&Data_Word, text(token), nil)
}

func natural(digits string) *big.Int {
	if small, err := strconv.ParseUint(digits, 10, 63); err == nil {
		return big.NewInt(int64(small))
	}
	n, isNumber := new(big.Int).SetString(digits, 10)
	wellFormed(isNumber && !strings.ContainsAny(digits, "+-"))
	return n
}

func (r *dataReader) number(sign *head, n *big.Int) *value {
	if n.Sign() == 0 {
		return r.cell(&Data_Number, &BinNums_Z0.value, nil)
	}
	return r.cell(&Data_Number, r.cell(sign, r.positive(n), nil), nil)
}

// positive has the lowest bit outermost.
func (r *dataReader) positive(n *big.Int) *value {
	wellFormed(n.Sign() > 0)
	bits := &BinNums_Coq_xH.value
	for i := n.BitLen() - 2; i >= 0; i-- {
		bits = r.cell([]*head{&BinNums_Coq_xO, &BinNums_Coq_xI}[n.Bit(i)], bits, nil)
	}
	return bits
}
