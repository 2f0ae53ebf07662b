// Calls of machine code. It runs on the goroutine's stack as a leaf that pushes nothing,
// and leaves the runtime's registers alone. The runtime takes it for foreign code: signals
// arrive as usual, but the goroutine is not preempted before the code returns.
//
// It finds its call, its frame and its stack in RDI, RSI and RAX, or in X0, X6 and X1.

package machine

import (
	"fmt"
	"unsafe"

	"github.com/groupfft/circgen/internal/exec/native"
)

// call is a range of tiles of a body.
type call struct {
	entry     *byte
	constants *uint64
	table     *uint32
	tiles     int
	stack     int          // in a chain, the bytes of scratch before its stack
	code      *native.Code // keeps the entry mapped
}

// The layout of a call and of a Frame, in bytes.
const (
	constantsField = int32(unsafe.Offsetof(call{}.constants))
	tableField     = int32(unsafe.Offsetof(call{}.table))
	tilesField     = int32(unsafe.Offsetof(call{}.tiles))
	sliceBytes     = int32(unsafe.Sizeof([]uint64{}))
)

func (b *body) call(lo, hi int) call {
	return call{
		entry: b.code.At(b.entry), code: b.code, constants: unsafe.SliceData(b.constants),
		table: unsafe.SliceData(b.table[lo*b.cursors:]), tiles: hi - lo,
	}
}

// run is not inlined, so that the goroutine can be preempted before each call.
//
//go:noinline
func (c *call) run(f *Frame, stack *uint64) { enter(c, f, stack) }

// chainWords is the scratch of a chain. The frame of enterChain holds that and 256 bytes more,
// for a Frame and for alignment.
const chainWords = 4096

// Chain is a few short passes, checked once and then run in a single call, with their
// scratch on the goroutine's stack. For a transform of some dozen nanoseconds, that saves
// half the time.
type Chain struct {
	calls         []call
	input, output int // words
	twiddles      []uint64
	instructions  int
}

// NewChain returns a chain without passes.
func NewChain(twiddles []uint64) *Chain { return &Chain{twiddles: twiddles} }

// Append adds some tiles of a linked loop, whose stack starts after so many words of scratch.
// It reports whether they fit.
func (c *Chain) Append(l *Loop, lo, hi, live int) bool {
	c.instructions += (hi - lo) * l.Instructions
	switch {
	case l.interpreter != nil || lo < 0 || lo >= hi || hi > l.tiles || c.instructions > stretchInstructions:
		return false
	case live < 0 || live+l.Stack > chainWords || l.extents[Scratch] > chainWords:
		return false
	case l.extents[Local] > 0 || l.extents[Twiddles] > len(c.twiddles):
		return false
	}
	l.eachCall(lo, hi, func(b *body, lo, hi int) {
		next := b.call(lo, hi)
		next.stack = 8 * live
		c.calls = append(c.calls, next)
	})
	c.input, c.output = max(c.input, l.extents[Input]), max(c.output, l.extents[Output])
	return true
}

// Run runs the passes in order. It panics if they would reach outside an array.
func (c *Chain) Run(dst, src []uint64) {
	if len(src) < c.input || len(dst) < c.output {
		panic(fmt.Sprintf("machine: a chain reaches %d and %d words of arrays of %d and %d", c.input, c.output, len(src), len(dst)))
	}
	if len(c.calls) > 0 {
		enterChain(&c.calls[0], len(c.calls), unsafe.SliceData(src), unsafe.SliceData(dst), unsafe.SliceData(c.twiddles))
	}
}
