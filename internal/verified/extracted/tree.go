package extracted

import (
	"math/big"
)

// Tree is a copy of a value that the check of cost formulas returns.
type Tree struct {
	// Name is a string, or the name of a constructor of Cost.v.
	Name   string
	Number *big.Int
	// Items is the fields of a constructor, a record or a pair, or the items of a list or an option.
	Items []Tree
}

type constructor struct {
	name   string
	fields int
}

// The extraction calls Cost.v "Cost0", as there is also Lower/Cost.v.
var constructors = map[*head]constructor{
	&Datatypes_Coq_pair: {"", 2}, &Datatypes_Some: {"", 1}, &Claims_Build_claim: {"", 3},

	&Cost0_Rest: {"Rest", 0}, &Cost0_Element: {"Element", 0}, &Cost0_Other: {"Other", 0},

	&Cost0_One: {"One", 0}, &Cost0_Symbols: {"Symbols", 0}, &Cost0_Cells: {"Cells", 2}, &Cost0_Height: {"Height", 2},
	&Cost0_Total: {"Total", 2}, &Cost0_Largest: {"Largest", 2}, &Cost0_Product: {"Product", 2},

	&Cost0_Number: {"Number", 1}, &Cost0_Measure: {"Measure", 2}, &Cost0_Plus: {"Plus", 2}, &Cost0_Times: {"Times", 2},
	&Cost0_Divide: {"Divide", 2}, &Cost0_Log2: {"Log2", 1}, &Cost0_Power: {"Power", 2}, &Cost0_Min: {"Min", 2},
	&Cost0_Max: {"Max", 2},
}

func (v *value) asTree() (t Tree) {
	switch kind := v.constructor(); kind {
	case &String_String, &String_EmptyString:
		t.Name = v.asString()
	case &Datatypes_Coq_cons, &Datatypes_Coq_nil:
		for item := range v.items() {
			t.Items = append(t.Items, item.asTree())
		}
	case &Datatypes_S, &Datatypes_O:
		t.Number = big.NewInt(int64(v.asNat()))
	case &BinNums_Z0, &BinNums_N0:
		t.Number = new(big.Int)
	case &BinNums_Coq_xO, &BinNums_Coq_xI, &BinNums_Coq_xH:
		t.Number = v.asBigPositive()
	case &BinNums_Zpos, &BinNums_Npos:
		t.Number = v.first.asBigPositive()
	case &BinNums_Zneg:
		t.Number = new(big.Int).Neg(v.first.asBigPositive())
	default:
		known := constructors[kind]
		t.Name = known.name
		for i := range known.fields {
			t.Items = append(t.Items, v.field(i, known.fields).asTree())
		}
	}
	return t
}

// constructor is the head of v, which a constructor without fields does not point to. It is nil for None.
func (v *value) constructor() *head {
	if v.head != nil {
		return v.head
	}
	for _, kind := range withoutFields {
		if v == &kind.value {
			return kind
		}
	}
	return nil
}

var withoutFields = []*head{
	&String_EmptyString, &Datatypes_Coq_nil, &Datatypes_O, &BinNums_Z0, &BinNums_N0, &BinNums_Coq_xH,
	&Cost0_Rest, &Cost0_Element, &Cost0_Other, &Cost0_One, &Cost0_Symbols,
}

// asBigPositive reads the bits from the lowest up.
func (v *value) asBigPositive() *big.Int {
	n, bit := new(big.Int), 0
	for ; v.head != nil; v, bit = v.first, bit+1 {
		if v.head == &BinNums_Coq_xI {
			n.SetBit(n, bit, 1)
		}
	}
	return n.SetBit(n, bit, 1)
}
