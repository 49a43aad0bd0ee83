package lower

import "slices"

// termID numbers a term of a termTable.
type termID int32

// unbound is a term without arguments that no rule mentions. Fresh variables keep it as their value.
const unbound termID = 0

const firstTableSize = 1 << 10

// termTable holds one copy of each term. It has no pointers, so a large one costs the garbage collector nothing.
type termTable struct {
	nodes     []termNode
	arguments []termID
	// slots is a hash table with linear probing. An empty slot is unbound.
	slots []termID
}

type termNode struct {
	symbol, firstArg, arity int32
	// A finished call has so many values in the memory of the probe.
	memory   int32
	values   int8
	underWay bool
	// hasCall says that the term has a defined symbol.
	hasCall bool
}

func (t *termTable) reset() {
	t.nodes, t.arguments = append(t.nodes[:0], termNode{symbol: opaqueID}), t.arguments[:0]
	clear(t.slots)
	if t.slots == nil {
		t.slots = make([]termID, firstTableSize)
	}
}

func (t *termTable) args(id termID) []termID {
	n := &t.nodes[id]
	return t.arguments[n.firstArg : n.firstArg+n.arity]
}

// slot is where the term is, or belongs.
func (t *termTable) slot(symbol int32, args []termID) *termID {
	hash := mix(0, int(symbol))
	for _, arg := range args {
		hash = mix(hash, int(arg))
	}
	for ; ; hash++ {
		slot := &t.slots[hash&uint64(len(t.slots)-1)]
		if *slot == unbound || t.nodes[*slot].symbol == symbol && slices.Equal(t.args(*slot), args) {
			return slot
		}
	}
}

func (t *termTable) intern(symbol int32, args []termID, defined bool) termID {
	slot := t.slot(symbol, args)
	if *slot != unbound {
		return *slot
	}
	id := termID(len(t.nodes))
	*slot = id
	defined = defined || slices.ContainsFunc(args, func(arg termID) bool { return t.nodes[arg].hasCall })
	node := termNode{symbol: symbol, firstArg: int32(len(t.arguments)), arity: int32(len(args)), hasCall: defined}
	t.nodes = append(t.nodes, node)
	t.arguments = append(t.arguments, args...)
	if 2*len(t.nodes) > len(t.slots) {
		t.slots = make([]termID, 4*len(t.slots))
		for other := unbound + 1; other <= id; other++ {
			*t.slot(t.nodes[other].symbol, t.args(other)) = other
		}
	}
	return id
}
