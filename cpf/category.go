package cpf

import (
	"fmt"
	"maps"
	"path"
	"path/filepath"
	"slices"
	"strings"
)

// Category is one of the competition's five pairs of start terms and strategy.
type Category string

// The categories: runtime or derivational complexity, of innermost or full rewriting.
const (
	RCI Category = "rci"
	RC  Category = "rc"
	DCI Category = "dci"
	DC  Category = "dc"
	// RCP is runtime complexity of parallel innermost rewriting. It counts rounds, and not steps.
	RCP Category = "rcp"
)

// ParseCategory reads a category's short name.
func ParseCategory(name string) (Category, error) {
	switch c := Category(name); c {
	case RCI, RC, DCI, DC, RCP:
		return c, nil
	}
	return "", fmt.Errorf("unknown category %q: use rci, rc, rcp, dci or dc", name)
}

// tpdbFolders names the folders of the Termination Problem Database, and the competition's categories after them.
var tpdbFolders = map[string]Category{
	"Runtime_Complexity_Innermost_Rewriting":          RCI,
	"Runtime_Complexity_Full_Rewriting":               RC,
	"Derivational_Complexity_Innermost_Rewriting":     DCI,
	"Derivational_Complexity_Full_Rewriting":          DC,
	"Runtime_Complexity_Parallel_Innermost_Rewriting": RCP,
}

// ParseCategoryName reads a category's short name, or its name in the competition.
func ParseCategoryName(name string) (c Category, err error) {
	if long, known := tpdbFolders[name]; known {
		return long, nil
	}
	if c, err = ParseCategory(name); err != nil {
		names := slices.Sorted(maps.Keys(tpdbFolders))
		err = fmt.Errorf("%w, or the competition's %s", err, strings.Join(names, ", "))
	}
	return c, err
}

// CategoryOfPath finds the innermost folder above a file that is named after a category, as in rci/sort.ari or in the
// Termination Problem Database. It returns the category and the path below that folder, or two empty strings.
func CategoryOfPath(file string) (c Category, below string) {
	if absolute, err := filepath.Abs(file); err == nil {
		file = absolute
	}
	parts := strings.Split(filepath.ToSlash(file), "/")
	for i := len(parts) - 2; i >= 0; i-- {
		if c, err := ParseCategoryName(parts[i]); err == nil {
			return c, path.Join(parts[i+1:]...)
		}
	}
	return "", ""
}

// Problem is the question that category c asks about the given rules.
func (c Category) Problem(strict, weak []Rule) Problem {
	return Problem{
		Strict:   strict,
		Weak:     weak,
		Strategy: Strategy{Innermost: c == RCI || c == DCI || c == RCP, Parallel: c == RCP},
		Start:    StartTerms{Runtime: c == RCI || c == RC || c == RCP, Derived: true},
	}
}
