// Addresses for x86-64. A long tape runs as fast as its bytes are fetched, so operands are
// chosen for short encodings.

package machine

import (
	"slices"

	"github.com/groupfft/circgen/internal/exec/tape"
)

// shortReach is how many units a short displacement reaches backwards. The
// registers of the stack and of the constants point that far in.
const shortReach = 128

func (x *x86) slot(index int32) operand {
	return indirect(x86Stack, (index-shortReach)*8*int32(x.words))
}

// address returns the memory of a piece that is about to be read or written.
func (x *x86) address(p Piece) operand {
	if p.Word == 0 {
		x.fetchPort()
	}
	at := x.operandOf(p)
	x.fetchAhead(p, at)
	return at
}

// planConstants chooses how constants lie in memory, and a window that short displacements reach.
func (x *x86) planConstants() {
	distinct := map[int32]bool{}
	for _, in := range x.tape.Instructions {
		if in.Op == tape.Constant && len(distinct) <= wideConstants {
			distinct[in.Args[0]] = true
		}
	}
	x.wide = len(distinct) <= wideConstants
	switch {
	case x.wide && x.evex:
		x.bias = shortReach * int32(x.words)
	case x.evex:
		x.bias = shortReach
	default:
		x.bias = shortReach / 8 // its unit is a byte
	}
	if x.constants.window = 2 * x.bias; x.wide {
		x.constants.window = wideConstants * int32(x.words) // which never moves
	}
}

// loadPointers gives registers of their own to the cursors that most pieces use.
func (x *x86) loadPointers() {
	pieces := make([]int, len(x.Cursors))
	x.EachPiece(func(p *Piece) { pieces[p.Cursor]++ })
	ranking := tape.Sequence(0, len(pieces))
	slices.SortStableFunc(ranking, func(a, b int32) int { return pieces[b] - pieces[a] })
	x.pointers = map[int32]int32{}
	for rank, cursor := range ranking {
		others, last := len(ranking)-rank-1, len(x.cursors.registers)-1
		if pieces[cursor] < pointerPieces || last < max(1, min(others, sharedRegisters)) {
			return
		}
		r := x.cursors.registers[last].number
		x.cursors.registers = x.cursors.registers[:last]
		x.pointers[cursor] = r
		x.general(false, r, indirect(x86Table, 4*cursor), movLoad)
		x.general(true, r, operand{base: x.bases[x.Cursors[cursor].Space], index: r, memory: true}, lea)
	}
}

func (x *x86) operandOf(p Piece) operand {
	if r, has := x.pointers[p.Cursor]; has {
		return indirect(r, 8*p.Offset)
	}
	index, fresh := x.cursors.find(p.Cursor)
	if fresh {
		x.general(false, index, indirect(x86Table, 4*p.Cursor), movLoad)
	}
	return operand{base: x.bases[x.Cursors[p.Cursor].Space], index: index, displacement: 8 * p.Offset, memory: true}
}

// span returns how many words in memory repeat to make a value, or 0 if it is in pieces.
func (x *x86) span(from place) int {
	switch {
	case from.kind == inConstants && !x.wide:
		return len(x.constantWords(from.index))
	case from.kind != inPort:
		return x.words
	case x.isCheap(from.index):
		return int(x.Loads[from.index][0].Words)
	}
	return 0
}

// locate returns the operand for a place, or for the first piece of a port.
func (x *x86) locate(p place) operand {
	switch p.kind {
	case inSlot:
		return x.slot(p.index)
	case inPort:
		return x.address(x.Loads[p.index][0])
	case inConstants:
		words := x.constantWords(p.index)
		position, moved := x.constants.find(p.index, slices.Repeat(words, x.span(p)/len(words)))
		if moved {
			x.addTo(x86Constants, 8*x.constants.window)
		}
		return indirect(x86Constants, 8*(position-x.bias))
	}
	return direct(p.index)
}

// whole returns the operand for a register, or for a place that folds.
func (x *x86) whole(p place) operand {
	at := x.locate(p)
	at.broadcast = x.span(p) == 1
	return at
}
