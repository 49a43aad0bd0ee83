package strategy

import (
	"context"
	"fmt"
	"os"
	"strings"
	"time"

	"github.com/trsbound/trsbound/prover/internal/framework"
	"github.com/trsbound/trsbound/prover/internal/trs"
)

// traced reports each run of a search on standard error if TRSBOUND_TRACE is set, and with the value "rules"
// also the problem.
func traced(label string, search framework.Search) framework.Search {
	detail := os.Getenv("TRSBOUND_TRACE")
	if detail == "" {
		return search
	}
	return func(ctx context.Context, p *trs.Problem, budget time.Duration) (*framework.Inference, bool) {
		start := time.Now()
		found, final := search(ctx, p, budget)
		result := "open"
		if found != nil {
			result = fmt.Sprint("degree ", found.Cost)
		} else if final {
			result = "none"
		}
		var line strings.Builder
		fmt.Fprintf(&line, "trace\t%s\tshape %d\t%d/%d rules\t%v\t%.1f ms\t%s\n",
			label, shapeOf(p), len(p.Strict), len(p.All), budget, time.Since(start).Seconds()*1000, result)
		for i := 0; detail == "rules" && i < len(p.All); i++ {
			fmt.Fprintf(&line, "\tstrict=%t\t%s\n", p.Strict.Has(p.All[i]), p.All[i])
		}
		fmt.Fprint(os.Stderr, line.String())
		return found, final
	}
}
