package batch

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// Shard picks part I of N, for a spec "I/N" with I from 1. The tasks are dealt out in the order of their
// names, so that every machine agrees and a hard family is spread over all of them.
func Shard(tasks []Task, spec string) ([]Task, error) {
	first, second, _ := strings.Cut(spec, "/")
	index, indexErr := strconv.Atoi(first)
	count, countErr := strconv.Atoi(second)
	if indexErr != nil || countErr != nil || index < 1 || index > count {
		return nil, fmt.Errorf("cannot read the shard %q: write I/N with I from 1 to N, such as 2/8", spec)
	}
	var part []Task
	byName := func(a, b Task) int { return a.Compare(b.Key) }
	for i, task := range slices.SortedFunc(slices.Values(tasks), byName) {
		if i%count == index-1 {
			part = append(part, task)
		}
	}
	return part, nil
}
