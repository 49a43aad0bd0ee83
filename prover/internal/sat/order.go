package sat

// activityOrder is a heap of variables by how often they took part in recent conflicts (VSIDS).
type activityOrder struct {
	heap      []ranked
	position  []int32 // by variable: its index in heap plus one, or 0
	activity  []float32
	increment float32
}

type ranked struct {
	activity float32
	variable int32
}

const activityDecay = 0.95

func (o *activityOrder) grow(n int) {
	old := len(o.position)
	if old == 0 {
		o.increment = 1
	}
	o.position, o.activity = extend(o.position, n), extend(o.activity, n)
	if cap(o.heap) < n {
		o.heap = extend(o.heap, n)[:len(o.heap)]
	}
	for v := old; v < n; v++ {
		o.activity[v] = 1 / float32(v+2)
		o.insert(int32(v))
	}
}

func (o *activityOrder) insert(v int32) {
	if o.position[v] == 0 {
		o.heap = append(o.heap, ranked{})
		o.raise(len(o.heap)-1, v)
	}
}

func (o *activityOrder) raise(i int, v int32) {
	heap, x := o.heap, ranked{o.activity[v], v}
	for i > 0 {
		parent := (i - 1) / 2
		if heap[parent].activity >= x.activity {
			break
		}
		heap[i] = heap[parent]
		o.position[heap[i].variable] = int32(i + 1)
		i = parent
	}
	heap[i], o.position[v] = x, int32(i+1)
}

func (o *activityOrder) pop() {
	o.position[o.heap[0].variable] = 0
	x := o.heap[len(o.heap)-1]
	o.heap = o.heap[:len(o.heap)-1]
	heap, i := o.heap, 0
	if len(heap) == 0 {
		return
	}
	for child := 1; child < len(heap); child = 2*i + 1 {
		if child+1 < len(heap) && heap[child+1].activity > heap[child].activity {
			child++
		}
		if heap[child].activity <= x.activity {
			break
		}
		heap[i] = heap[child]
		o.position[heap[i].variable] = int32(i + 1)
		i = child
	}
	heap[i], o.position[x.variable] = x, int32(i+1)
}

func (o *activityOrder) bump(v int32) {
	o.activity[v] += o.increment
	if at := o.position[v]; at != 0 {
		o.raise(int(at-1), v)
	}
}

func (o *activityOrder) decay() {
	const ceiling = 1e30
	o.increment /= activityDecay
	if o.increment < ceiling {
		return
	}
	o.increment /= ceiling
	for v := range o.activity {
		o.activity[v] /= ceiling
	}
	for i := range o.heap {
		o.heap[i].activity /= ceiling
	}
}

// nextVariable returns the most active unassigned variable, or -1.
func (s *Solver) nextVariable() int32 {
	for o := &s.order; len(o.heap) > 0; o.pop() {
		if v := o.heap[0].variable; s.values[2*v] == unassigned {
			return v
		}
		s.work += heapCost
	}
	return -1
}
