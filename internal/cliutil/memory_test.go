package cliutil

import (
	"context"
	"errors"
	"testing"
)

func TestTheContextEndsBeforeTheAddressSpace(t *testing.T) {
	var used int64
	var said error
	growing := addressSpace{limit: 1000, used: func() int64 { used += 100; return used }}
	ctx, release := growing.watch(func(err error) { said = err })
	<-ctx.Done()
	if release(); !errors.Is(context.Cause(ctx), ErrMemory) || !errors.Is(said, ErrMemory) || used != 800 {
		t.Errorf("ended at %d by %v, and said %v", used, context.Cause(ctx), said)
	}
}

func TestNothingIsSaidWhileThereIsRoom(t *testing.T) {
	ample := addressSpace{limit: 1000, used: func() int64 { return 990 }}
	_, release := ample.watch(func(err error) { t.Error(err) })
	release()
}
