package cpf

import (
	"slices"
	"strings"
)

// Later versions of [Namespace]. Each has the elements of the one before, and more. [Read] takes any, and [Write]
// uses the first that has all the elements of a certificate.
const (
	Namespace2 = "https://github.com/trsbound/trsbound/cpf-extension/2"
	Namespace3 = "https://github.com/trsbound/trsbound/cpf-extension/3"
)

// extensionVersion is a namespace, and the elements that it adds to the one before.
type extensionVersion struct {
	namespace, adds string
}

// extensionVersions has version n at index n-1. The list of a released version never changes. An element that is in
// no list belongs to the last version, whose list is filled in when the next one begins.
var extensionVersions = []extensionVersion{
	{Namespace, `
		absurd allowance apply base between bind blank by call case code count counted counter degree dropCalls
		dropped from gap gapped graph graphDecomposition holds hole index lemma lemmaNumber linear lower lowerBound
		lowerPairs moves narrowing neutral node nonPolynomial norm normalize offset outcome outer part plus position
		power predecessorEstimation removeWeakSuffix replacement reset results rewrite round ruleCases shifted
		sizeRanking sizeRound split splitProduct start state step strengthened stuck successors summary to
		toInnermost toRuntime unreachableRules upper usable useLemma var weakened weightGap`},
	{Namespace2, `
		addRoots beginnings bounds choose constantStart cost cut degrees evaluations exponential factor finite general
		guards if layeredShifting meaning nameExcess norms orMore pairs pathRound repeat runtimeComplexityOf same sizes
		stage sum summand tagCalls termination times using widen wildcard`},
	{Namespace3, ""},
}

var addedIn = func() map[string]int {
	versions := map[string]int{}
	for i, version := range extensionVersions {
		for local := range strings.FieldsSeq(version.adds) {
			versions[local] = i + 1
		}
	}
	return versions
}()

// firstVersionWith is the first version of the extension that has an element of this local name.
func firstVersionWith(local string) int {
	if version, listed := addedIn[local]; listed {
		return version
	}
	return len(extensionVersions)
}

// extensionName splits the name of an element of the extension. The version is 0 for any other element.
func extensionName(name string) (version int, local string) {
	if local, ok := strings.CutPrefix(name, "x:"); ok {
		return 1, local
	}
	if qualified, ok := strings.CutPrefix(name, "{"); ok {
		namespace, local, _ := strings.Cut(qualified, "}")
		return 1 + slices.IndexFunc(extensionVersions, func(v extensionVersion) bool {
			return v.namespace == namespace
		}), local
	}
	return 0, name
}

// unifyVersions gives the elements of all versions the prefix "x:", which those of version 1 already have. It
// refuses a document that mixes versions, or that has an element which its version lacks.
func unifyVersions(root *element) {
	seen := 0
	root.Walk(func(e *element) {
		version, local := extensionName(e.Name)
		if version == 0 {
			return
		}
		e.Name = "x:" + local
		if version < firstVersionWith(local) {
			e.Failf("unsupported element %s: version %d of the extension does not have it", e, version)
		}
		if seen != 0 && seen != version {
			e.Failf("the document mixes versions %d and %d of the extension, first at %s",
				min(seen, version), max(seen, version), e)
		}
		seen = version
	})
}

// useElement raises the document's version of the extension to one that has the element.
func (w *writer) useElement(name string) {
	if local, ok := strings.CutPrefix(name, "x:"); ok && w.extension < len(extensionVersions) {
		w.extension = max(w.extension, firstVersionWith(local))
	}
}
