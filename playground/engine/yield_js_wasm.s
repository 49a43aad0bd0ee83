#include "textflag.h"

// A goroutine's record begins with the lowest and the highest address of its stack. Then come the guard below which a
// function asks for more, and a second guard, which is all ones unless this is the runtime's own stack.

TEXT ·stackEnd(SB), NOSPLIT, $0-8
	MOVD 0(g), R0
	MOVD R0, ret+0(FP)
	RET

TEXT ·secondGuard(SB), NOSPLIT, $0-8
	MOVD 24(g), R0
	MOVD R0, ret+0(FP)
	RET

TEXT ·growAfterHook(SB), NOSPLIT, $0-0
	MOVD 8(g), R0
	MOVD R0, 16(g)
	RET
