package exposition

import (
	"cmp"
	"maps"
	"slices"

	"github.com/trsbound/trsbound/certify/internal/document"
)

// A summary speaks of mostCallsTold calls. It picks them from mostCallsTried, each of which takes a pass.
const (
	mostCallsTold  = 3
	mostCallsTried = 8
)

// call is the calls of one function in the rules of another, or of the same.
type call struct {
	caller, callee int
	// count bounds how many there are, each what one takes with all that it leads to, and steps what all take.
	count, each, steps int
}

// dearestCalls has one caller for each callee. Dear calls come first, and among them those from outer loops.
func (s summary) dearestCalls() []call {
	dearFirst := func(a, b call) int {
		return cmp.Or(b.steps-a.steps, min(b.count, 1)-min(a.count, 1), a.count-b.count)
	}
	var inner, own []call
	for _, c := range slices.SortedStableFunc(slices.Values(s.boundedCalls()), dearFirst) {
		known := slices.ContainsFunc(inner, func(other call) bool { return other.callee == c.callee })
		switch {
		case c.caller == c.callee && c.count > 0:
			own = append(own, c)
		case s.recursion[c.caller] != s.recursion[c.callee] && !known && len(inner) < mostCallsTried:
			c.each = s.stepsOfOneCall(c.callee)
			c.steps = min(c.steps, c.count+c.each)
			inner = append(inner, c)
		}
	}
	inner = slices.DeleteFunc(inner, func(c call) bool { return c.each == 0 || s.onlyInherits(c) })
	slices.SortStableFunc(inner, dearFirst)
	own = slices.DeleteFunc(own, func(c call) bool {
		return slices.ContainsFunc(inner, func(other call) bool {
			return other.caller == c.caller || other.callee == c.caller
		})
	})
	own = slices.DeleteFunc(own[:min(len(own), mostCallsTried)], func(c call) bool {
		return s.sharesDegree(c.count, s.inRecursionOf(c.caller))
	})
	told := append(inner, own...)
	return told[:min(len(told), mostCallsTold)]
}

// onlyInherits holds if all that is known of the calls is a bound that the proof gives to other functions too. To
// name them would blame them for the steps of those.
func (s summary) onlyInherits(c call) bool {
	return c.each >= c.steps && (c.count == 0 || c.count >= c.steps) && s.sharesSteps(c)
}

func (s summary) sharesSteps(c call) bool {
	return s.sharesDegree(c.steps, s.callees.Reach([]int{c.callee}))
}

// sharesDegree reports whether the rules of a function outside the marked part have this bound. A linear bound does
// not count, since a recursion hardly has a better one.
func (s summary) sharesDegree(degree int, part []bool) bool {
	for f, inside := range part {
		if degree > 1 && !inside && s.live[f] && s.own[f] == degree {
			return true
		}
	}
	return false
}

func (s summary) inRecursionOf(f int) []bool {
	part := make([]bool, len(s.functions))
	for g := range part {
		part[g] = s.recursion[g] == s.recursion[f]
	}
	return part
}

// boundedCalls lists the calls that may happen, lead to a recursion, and have a bound on their number.
func (s summary) boundedCalls() (calls []call) {
	recursive := make([]int, len(s.functions))
	for f := range s.functions {
		if s.isRecursive(f) {
			recursive[f] = 1
		}
	}
	steps, loops := s.highestBelow(s.own), s.highestBelow(recursive)
	for caller, rules := range s.rules {
		made := map[int]int{}
		for _, r := range rules {
			if degree := s.total.of(r); degree != never && s.live[caller] {
				for _, callee := range s.calledBy(r) {
					made[callee] = max(made[callee], degree)
				}
			}
		}
		for _, callee := range slices.Sorted(maps.Keys(made)) {
			if made[callee] != unbounded && steps[callee] > 0 && loops[callee] > 0 {
				calls = append(calls, call{caller: caller, callee: callee, count: made[callee], steps: steps[callee]})
			}
		}
	}
	return calls
}

func (s summary) stepsOfOneCall(f int) int {
	own := s.ownSteps(s.counter.count(s.proof, scope{oneCall: true, function: s.functions[f]}))
	for g := range own {
		own[g] = min(own[g], s.own[g])
	}
	return max(s.highestBelow(own)[f], 0)
}

// tell says what one call takes only where that is news: where the proof bounds it better than all calls together.
func (s summary) tell(c call) document.Prose {
	caller, callee := name(s.functions[c.caller]), name(s.functions[c.callee])
	opening := compose("{} calls {} {} times", caller, callee, bigO(c.count))
	switch {
	case c.caller == c.callee:
		return compose("{} calls itself {} times.", caller, bigO(c.count))
	case c.count+c.each == c.steps:
		return compose("{}, and each call takes {} steps.", opening, bigO(c.each))
	case c.each < c.steps:
		return compose("{}. Each call takes {} steps, and all together take {}.", opening, bigO(c.each), bigO(c.steps))
	case s.sharesSteps(c):
		return compose("{}, and these calls take at most {} steps in all.", opening, bigO(c.steps))
	}
	return compose("{}, and these calls take {} steps in all.", opening, bigO(c.steps))
}
