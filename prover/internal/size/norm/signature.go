package norm

import (
	"slices"
	"strconv"

	"github.com/trsbound/trsbound/prover/internal/linear"
)

// Signature spells out facts about a set of sizes. Sets that differ in them are kept in different cases or states.
type Signature struct {
	set     linear.Polyhedron
	columns []Column
	text    []byte
}

// NewSignature begins with no facts about the set that the generators span.
func NewSignature(columns []Column, generators []linear.Generator) *Signature {
	return &Signature{set: linear.Polyhedron{Generators: generators}, columns: columns}
}

func (s *Signature) String() string { return string(s.text) }

// Sides notes which of the constraints hold.
func (s *Signature) Sides(constraints ...linear.Form) {
	for _, c := range constraints {
		s.text = strconv.AppendBool(s.text, s.set.Entails(c))
	}
}

// Order notes whether one column is below, above or equal to another.
func (s *Signature) Order(i, j int) {
	atLeast, atMost := linear.Difference(len(s.columns), []int{i}, j), linear.Difference(len(s.columns), []int{j}, i)
	s.Sides(linear.Negation(atLeast), linear.Negation(atMost))
	s.text = strconv.AppendBool(s.text, s.set.Entails(atLeast, atMost))
}

// Flags notes the value of each of the first columns that is a flag, if it has only one.
func (s *Signature) Flags(columns int) {
	point := s.set.Generators[slices.IndexFunc(s.set.Generators, linear.Generator.IsPoint)]
	for i, c := range s.columns[:columns] {
		if !c.IsFlag() {
			continue
		}
		value := point[i+1] / point[0]
		if slices.ContainsFunc(s.set.Generators, func(g linear.Generator) bool { return g[i+1] != value*g[0] }) {
			value = -1
		}
		s.text = append(strconv.AppendInt(s.text, value, 10), ' ')
	}
}

// Members notes which lists among the arguments are empty, and how their members compare to the other numbers.
func (n *Norms) Members(s *Signature, arguments int) {
	for i, c := range s.columns[:arguments] {
		if c.Slot != 1 || c.Quantity() != Member && c.Quantity() != First {
			continue
		}
		empty := linear.Difference(len(s.columns), nil, i-1)
		s.Sides(empty, linear.Negation(empty))
		for j, other := range s.columns {
			if other.Slot == 0 && n.IsNumber(other.Sort) && other.Sort != c.Sort || other.Quantity() == Member && j < i {
				s.Order(i, j)
			}
		}
	}
}

// Origins notes for each element of the result the first argument that is as large, since a maximum is not convex.
func (n *Norms) Origins(s *Signature, arguments int) {
	for i := arguments; i < len(s.columns); i++ {
		for j := 0; j < arguments && (s.columns[i].Quantity() == Largest || len(s.columns[i].Sort.Sizes) == 1); j++ {
			excess := linear.Difference(len(s.columns), []int{j}, i)
			if n.Measure == ForksAndLargest {
				excess[0] = 1 // Forcing a seed may raise it.
			}
			if n.comparable(s.columns[i], s.columns[j]) && s.set.Entails(excess) {
				s.text = strconv.AppendInt(s.text, int64(j), 10)
				break
			}
		}
		s.text = append(s.text, ' ')
	}
}

// EqualMembers notes which numbers and members equal the member of another list, and then which lists are empty.
func (n *Norms) EqualMembers(s *Signature) {
	var lists []int
	for i, c := range s.columns {
		if c.Quantity() == Member {
			lists = append(lists, i)
		}
	}
	for _, i := range lists {
		for j := 0; j < len(s.columns) && len(lists) > 1; j++ {
			if j != i && n.comparable(s.columns[i], s.columns[j]) {
				excess := linear.Difference(len(s.columns), []int{i}, j)
				s.text = strconv.AppendBool(s.text, s.set.Entails(excess, linear.Difference(len(s.columns), []int{j}, i)))
			}
		}
	}
}
