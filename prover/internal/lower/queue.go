package lower

// priorityQueue hands out the items with the lowest priority first, and among those the oldest. Priorities are small.
type priorityQueue[T any] struct {
	buckets [][]T
	lowest  int
}

func (q *priorityQueue[T]) push(item T, priority int) {
	for len(q.buckets) <= priority {
		q.buckets = append(q.buckets, nil)
	}
	q.buckets[priority], q.lowest = append(q.buckets[priority], item), min(q.lowest, priority)
}

func (q *priorityQueue[T]) pop() (item T, found bool) {
	for ; q.lowest < len(q.buckets); q.lowest++ {
		if bucket := q.buckets[q.lowest]; len(bucket) > 0 {
			q.buckets[q.lowest] = bucket[1:]
			return bucket[0], true
		}
	}
	return item, false
}
