package extracted

import (
	"context"
	"errors"
	"runtime"
	"strings"
	"testing"
)

func unary(n int) *value {
	result := &Datatypes_O.value
	for range n {
		result = &value{&Datatypes_S, result, nil}
	}
	return result
}

// length recurses once for each character.
func length(n int) func(m *meter) *value {
	return func(m *meter) *value {
		return Datatypes_length(m, 0, String_list_ascii_of_string(m, 0, text(strings.Repeat("a", n))))
	}
}

func forever(m *meter) *value {
	for n := unary(1000); ; {
		PeanoNat_Nat_eqb(m, 0, n, n)
	}
}

// Under WebAssembly this also shows that the host's stack does not overflow.
func TestRecursionGoesUpToTheLimitOfDepth(t *testing.T) {
	usual := usualLimits()
	if got, err := usual.run(t.Context(), length(usual.depth-10)); err != nil || got.asNat() != usual.depth-10 {
		t.Errorf("within the limit: %v", err)
	}
	_, err := usual.run(t.Context(), length(usual.depth+1000))
	if err == nil || !strings.Contains(err.Error(), "nests") {
		t.Errorf("past the limit: %v", err)
	}
}

func TestALoopTakesStepsAndNoDepth(t *testing.T) {
	_, err := limits{steps: 100_000, depth: 1}.run(t.Context(), forever)
	if err == nil || !strings.Contains(err.Error(), "more than 100000 steps") {
		t.Errorf("got %v", err)
	}
}

func TestMemoryIsLimited(t *testing.T) {
	_, err := limits{steps: 1e8, depth: 1e6, memory: 1 << 20}.run(t.Context(), func(m *meter) *value {
		for n, hoard := unary(10_000), unary(0); ; hoard = Nat_add(m, 0, n, hoard) {
			if m.steps%stepsPerMemoryPoll < 10_000 {
				runtime.GC() // The live heap is known only after a collection.
			}
		}
	})
	if err == nil || !strings.Contains(err.Error(), "more than 1 MiB") {
		t.Errorf("got %v", err)
	}
}

func TestTheMemoryOfOthersDoesNotCount(t *testing.T) {
	var others [][]byte
	_, err := limits{steps: 1e8, depth: 1e6, memory: 1 << 20}.run(t.Context(), func(m *meter) *value {
		for n := unary(1000); m.steps < 4*stepsPerMemoryPoll; PeanoNat_Nat_eqb(m, 0, n, n) {
			if int64(len(others))*stepsPerMemoryPoll <= m.steps {
				others = append(others, make([]byte, 4<<20))
				runtime.GC()
			}
		}
		return nil
	})
	if err != nil {
		t.Errorf("with %d blocks beside it: %v", len(others), err)
	}
}

func TestTheContextStopsAComputation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	_, err := usualLimits().run(ctx, func(m *meter) *value {
		go cancel()
		return forever(m)
	})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
	input := Input{ARI: "(format TRS)", Category: "dc", Answer: "MAYBE", Prepared: "(() ())"}
	if got := Verify(ctx, input); got.Verdict != Unsupported || !got.Stopped {
		t.Errorf("after the end: got %+v", got)
	}
	if got := Verify(t.Context(), input); got.Verdict != Certified {
		t.Errorf("with another context: got %+v", got)
	}
}

func TestEveryByteComesBack(t *testing.T) {
	all := make([]byte, 256)
	for i := range all {
		all[i] = byte(i)
	}
	if got := text(string(all)).asString(); got != string(all) {
		t.Errorf("got %q", got)
	}
}
