package compare

// This file reads the competition's tables of the best answer of any tool, its "virtual best solver".

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/trsbound/trsbound/cmd/trsbound/internal/results"
	"github.com/trsbound/trsbound/cpf"
)

const vbsSuffix = ".VBS.json"

// vbsCategories is by the name of the file, since its content does not tell.
var vbsCategories = map[string]cpf.Category{
	"Runtime_Complexity__TRS_Innermost" + vbsSuffix:          cpf.RCI,
	"Runtime_Complexity__TRS_Parallel_Innermost" + vbsSuffix: cpf.RCP,
	"Runtime_Complexity__TRS" + vbsSuffix:                    cpf.RC,
	"Derivational_Complexity__TRS_Innermost" + vbsSuffix:     cpf.DCI,
	"Derivational_Complexity__TRS" + vbsSuffix:               cpf.DC,
}

// The competition's numbers for what is no degree.
const (
	vbsPoly     = 999
	vbsAbove    = 1000 // NON_POLY as a lower bound, and FINITE as an upper
	vbsInfinite = 1001
)

// vbsClaim has each bound as a number or as a string of digits.
type vbsClaim struct {
	Lower json.Number `json:"LOW"`
	Upper json.Number `json:"UP"`
	// No is the answer NO of 2014: a derivation does not end.
	No json.Number `json:"NO"`
}

// IsVBS reports whether a file is named like one of the competition's tables.
func IsVBS(file string) bool { return strings.HasSuffix(file, vbsSuffix) }

func parseVBS(file string, data []byte) (*Side, error) {
	category, known := vbsCategories[filepath.Base(file)]
	if !known {
		return nil, fmt.Errorf("%s: the name tells the category, and must be one of %s",
			file, strings.Join(slices.Sorted(maps.Keys(vbsCategories)), ", "))
	}
	var claims map[string]json.RawMessage
	if err := json.Unmarshal(data, &claims); err != nil {
		if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
			return nil, fmt.Errorf("%s:%d: %w", file, 1+strings.Count(string(data[:syntax.Offset]), "\n"), err)
		}
		return nil, fmt.Errorf("%s: expected a JSON object with a field for each problem", file)
	}
	if len(claims) == 0 {
		return nil, fmt.Errorf("%s holds no results", file)
	}
	side := &Side{Name: file, Bounds: map[results.Key]cpf.Answer{}, lacksInfinite: map[cpf.Category]bool{}}
	coarse := true
	for _, problem := range slices.Sorted(maps.Keys(claims)) {
		name := strings.TrimPrefix(problem, "/")
		if extension := path.Ext(name); extension == ".ari" || extension == ".xml" {
			name = strings.TrimSuffix(name, extension)
		}
		key := results.Key{Category: category, Problem: name}
		if _, seen := side.Bounds[key]; seen {
			return nil, fmt.Errorf("%s: %q is listed twice", file, name)
		}
		bounds, saysNo, err := parseClaim(claims[problem])
		if err != nil {
			return nil, fmt.Errorf("%s: %q: %w", file, problem, err)
		}
		side.Bounds[key], coarse = bounds, coarse && (saysNo || !saysInfiniteOrFinite(bounds))
	}
	if coarse {
		side.markCoarse()
	}
	return side, nil
}

func parseClaim(text json.RawMessage) (a cpf.Answer, saysNo bool, err error) {
	var claim vbsClaim
	decoding := json.Unmarshal(text, &claim)
	low, lowErr := vbsNumber(claim.Lower)
	up, upErr := vbsNumber(claim.Upper)
	no, noErr := vbsNumber(claim.No)
	if errors.Join(decoding, lowErr, upErr, noErr) != nil {
		return a, false, errors.New("expected an object in which LOW, UP and NO, if present, are natural numbers")
	}
	if no > 0 {
		low = vbsInfinite
	}
	a = cpf.Answer{
		Lower: cpf.Unknown, Upper: cpf.Unknown,
		Infinite: low >= vbsInfinite, Poly: up == vbsPoly, Finite: up == vbsAbove,
	}
	if low >= vbsAbove {
		a.Lower = cpf.NonPoly
	} else if low > 0 {
		a.Lower = low
	}
	if up < vbsPoly {
		a.Upper = up
	}
	return a, no > 0, nil
}

func vbsNumber(text json.Number) (int, error) {
	if text == "" {
		return cpf.Unknown, nil
	}
	number, err := strconv.ParseUint(text.String(), 10, 20)
	return int(number), err
}

// Merge adds the problems of another of the competition's tables, which must be of another category.
func (s *Side) Merge(other *Side) error {
	for key, bounds := range other.Bounds {
		if _, seen := s.Bounds[key]; seen {
			return fmt.Errorf("%s: there is a table for %s already", other.Name, key.Category)
		}
		s.Bounds[key] = bounds
	}
	maps.Copy(s.lacksInfinite, other.lacksInfinite)
	s.Name += ", " + other.Name
	return nil
}
