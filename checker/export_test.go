package checker

import (
	"context"

	"github.com/trsbound/trsbound/cpf"
)

// CheckData is Check without the reader, for certificates that no document can spell.
func CheckData(c *cpf.Certificate, o Options) Report {
	report := Report{Certificate: c}
	return report.decide(func() error { return report.check(context.Background(), o) })
}
