package machine

import (
	"fmt"
	"unsafe"

	"github.com/groupfft/circgen/internal/exec/native"
)

// Loop is a tape, compiled for one wiring. It is safe for concurrent use.
type Loop struct {
	Stack        int // the words that a run needs for itself
	Instructions int // for one tile

	tiles   int
	extents [Spaces]int

	interpreter *interpreter // or else it is machine code
	sections    []*body      // of the tape, in order; most tapes are one
	convoy      int          // tiles that go through a section at a time
	pairs       *body        // if not nil, it runs tiles 2t and 2t+1 as its tile t
}

// body is machine code that runs over a range of tiles.
type body struct {
	code      *native.Code
	entry     int
	constants []uint64
	cursors   int
	table     []uint32
}

// Run computes the tiles from lo to hi-1. Like an index out of range, it panics if
// the loop would reach outside an array.
func (l *Loop) Run(f *Frame, stack []uint64, lo, hi int) {
	for s := range f {
		if len(f[s]) < l.extents[s] {
			panic(fmt.Sprintf("machine: a loop reaches %d words of space %d, which has %d", l.extents[s], s, len(f[s])))
		}
	}
	if lo < 0 || hi > l.tiles || len(stack) < l.Stack {
		panic(fmt.Sprintf("machine: tiles %d to %d of %d, on %d of %d words of stack", lo, hi, l.tiles, len(stack), l.Stack))
	}
	if l.interpreter != nil {
		for tile := lo; tile < hi; tile++ {
			l.interpreter.run(f, stack, tile)
		}
		return
	}
	l.eachCall(lo, hi, func(b *body, lo, hi int) {
		c := b.call(lo, hi)
		c.run(f, unsafe.SliceData(stack))
	})
}

// eachCall visits the calls of machine code that compute some tiles, in order.
func (l *Loop) eachCall(lo, hi int, visit func(b *body, lo, hi int)) {
	for lo < hi {
		tiles := min(l.convoy, hi-lo)
		if l.pairs != nil && lo%2 == 0 && tiles > 1 {
			visit(l.pairs, lo/2, (lo+tiles)/2)
			lo += tiles - tiles%2
			continue
		}
		if l.pairs != nil {
			tiles = 1 // which has no partner in the range
		}
		for _, b := range l.sections {
			visit(b, lo, lo+tiles)
		}
		lo += tiles
	}
}
