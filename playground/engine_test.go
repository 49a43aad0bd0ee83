package main

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"io"
	"math/bits"
	"path/filepath"
	"strings"
	"testing"
)

// framesLeaveRoomToYield checks what minRoom in engine/yield_js_wasm.go relies on. A function with a large frame
// begins by loading the stack's guard, adding the frame's size less 128 bytes, and comparing.
func framesLeaveRoomToYield(t *testing.T, folder string) {
	const (
		loadGuardAndConstant = "\x28\x02\x10\x41"
		addAndCompare        = "\x6a\x4d\x04\x40"
		maxFrame             = 7 << 10
	)
	packed, err := gzip.NewReader(strings.NewReader(readFile(t, filepath.Join(folder, "engine.wasm.gz"))))
	if err != nil {
		t.Fatal(err)
	}
	engine, err := io.ReadAll(packed)
	if err != nil {
		t.Fatal(err)
	}
	var largest uint64
	for rest := range bytes.SplitSeq(engine, []byte(loadGuardAndConstant)) {
		size, length := binary.Uvarint(rest)
		// The runtime has frames for calls by reflection in every power of two, and they never yield.
		if length > 0 && bytes.HasPrefix(rest[length:], []byte(addAndCompare)) && bits.OnesCount64(size+128) > 1 {
			largest = max(largest, size+128)
		}
	}
	if largest == 0 || largest > maxFrame {
		t.Errorf("the largest frame that was found has %d bytes, and %d are safe", largest, maxFrame)
	}
}
