package extracted

import (
	"math/bits"
	"runtime/metrics"
)

// memory makes the cells of one computation, and knows how much they may take.
//
// Go allocates a batch of cells much faster than each alone. But dead cells in a live batch keep other batches alive,
// so only the first cells come in batches. Most checks need no more.
type memory struct {
	batch *[cellsPerBatch]value
	// made counts cells, live or not.
	made uint64
	// heapBefore is the size of the live heap when it was first looked at.
	heapBefore uint64
}

const (
	cellBytes     = 3 * bits.UintSize / 8
	cellsPerBatch = 256
	batchedCells  = 200_000
)

// cell is not inlined, which would make the code much larger.
//
//go:noinline
func (m *memory) cell(kind *head, first, rest *value) *value {
	place := m.made % cellsPerBatch
	if m.made++; m.made > batchedCells {
		return &value{kind, first, rest}
	}
	if place == 0 {
		m.batch = new([cellsPerBatch]value)
	}
	m.batch[place] = value{kind, first, rest}
	return &m.batch[place]
}

// measure gives an upper bound on the bytes in live cells. Go tells only how the heap of the whole process has grown,
// which may be the work of a search beside this computation.
func (m *memory) measure() uint64 {
	sample := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(sample)
	live := sample[0].Value.Uint64()
	if m.heapBefore == 0 {
		m.heapBefore = live
	}
	return min(live-min(live, m.heapBefore), m.made*cellBytes)
}
