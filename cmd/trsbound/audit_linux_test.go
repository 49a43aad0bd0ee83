package main

import (
	"os"
	"syscall"
	"testing"
)

func TestAuditThatIsStoppedKeepsTheOldPage(t *testing.T) {
	const audit = "exec trsbound audit --timeout 10m --jobs 1 --output page easy.xml"
	for signal, code := range map[syscall.Signal]int{syscall.SIGTERM: 130, syscall.SIGKILL: -1} {
		t.Run(signal.String(), func(t *testing.T) {
			s := newScene(t)
			s.expectEnd(s.start("trsbound prove easy.trs --ceta --cert easy.xml && "+audit), 0, "1 audited: 1 tight")
			before, err := os.ReadFile(s.path("page/index.html"))
			s.must(err)

			stopped := s.start(audit + " pipe.trs")
			s.awaitRun()
			s.expectEnd(s.start(audit), 4, "in use by another run")
			s.must(stopped.Process.Signal(signal))
			s.expectEnd(stopped, code, "")
			s.expectEnd(s.start("ulimit -f 1; "+audit), 4, "cannot write page")
			if after, err := os.ReadFile(s.path("page/index.html")); err != nil || string(after) != string(before) {
				t.Errorf("the page has changed: %v", err)
			}
		})
	}
}
