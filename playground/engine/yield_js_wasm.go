package main

import "unsafe"

// The engine is compiled to call yieldInTime at the start of each function, for two reasons.
//
// Go's stacks grow, but under WebAssembly each Go call is also a call on the browser's stack, which overflows after a
// few thousand. A goroutine that yields gives all those frames back, and goes on from Go's own stack.
//
// And nothing preempts a goroutine there, so a search would keep timers and the verified checker waiting.

// callsPerTurn is how many calls a goroutine may make without yielding. They take a millisecond or so.
const callsPerTurn = 20_000

// maxDescent is how many bytes of Go's stack may be entered without yielding. The browser's frames are several times
// as large as Go's, and a worker has about 500 KB for them.
const maxDescent = 16 << 10

// minRoom is how much of Go's stack must be left for a yield. A function with a frame of more than 1 KB overlooks the
// request, and with it the end of the stack, since its test wraps around in 32 bits. So the room must hold a whole
// descent of such functions and two frames more. The site's tests check that no frame is too large for that.
const minRoom = 2 * maxDescent

var (
	// calls counts those since the last yield.
	calls int
	// shallowest is the highest address that a frame has had since then. Stacks grow downwards. A jump to another
	// stack has unwound the browser's already, and costs one needless yield at most.
	shallowest uintptr
)

// yieldInTime is the compiler's "maymorestack" hook, which must not grow the stack itself.
//
//go:nosplit
func yieldInTime() {
	var local byte
	here := uintptr(unsafe.Pointer(&local))
	calls, shallowest = calls+1, max(shallowest, here)
	switch {
	case calls <= callsPerTurn && shallowest-here <= maxDescent:
	case secondGuard() != ^uintptr(0): // The runtime calls some library functions on a stack that cannot yield or grow.
	case here < stackEnd()+minRoom:
		growAfterHook() // The next call then has room to yield.
	default:
		calls, shallowest = 0, here
		yieldAfterHook()
	}
}

func stackEnd() uintptr
func secondGuard() uintptr

// growAfterHook has the hook's caller double the stack as it starts.
func growAfterHook()

// yieldAfterHook has the hook's caller yield as it starts, since the hook may not.
//
//go:linkname yieldAfterHook runtime.mayMoreStackPreempt
func yieldAfterHook()
