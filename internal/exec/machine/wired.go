package machine

import (
	"slices"

	"github.com/groupfft/circgen/internal/exec/tape"
)

// wired is a tape with its wiring: what one body is made from.
type wired struct {
	*Wiring
	tape    *tape.Tape
	carried int // words at the start of the stack, before the slots of the register allocator
}

// rewiring writes a tape from instructions of another. It numbers ports and cursors as they
// come, so that its table has only the cursors that it uses.
type rewiring struct {
	wired
	from    *Wiring
	numbers map[origin]int32
	origins []origin
}

// origin is a cursor of the other wiring, so many tiles further on.
type origin struct{ cursor, tile int32 }

// carriedCursor stands for the cursor of the carried values, among those of the other wiring.
const carriedCursor = -1

func newRewiring(t *tape.Tape, w *Wiring) *rewiring {
	return &rewiring{
		wired: wired{Wiring: &Wiring{Lanes: w.Lanes, Far: w.Far}, tape: &tape.Tape{Arithmetic: t.Arithmetic, Constants: t.Constants}},
		from:  w, numbers: map[origin]int32{},
	}
}

func (r *rewiring) add(op tape.Op, args ...int32) int32 {
	in := tape.Instruction{Op: op}
	copy(in.Args[:], args)
	r.tape.Instructions = append(r.tape.Instructions, in)
	return int32(len(r.tape.Instructions) - 1)
}

// repeat appends an instruction whose operands have their new numbers, for a tile.
func (r *rewiring) repeat(in tape.Instruction, tile int32) int32 {
	switch in.Op {
	case tape.Load:
		return r.add(tape.Load, r.port(&r.Loads, r.from.Loads[in.Args[0]], tile))
	case tape.Store:
		return r.add(tape.Store, in.Args[0], r.port(&r.Stores, r.from.Stores[in.Args[1]], tile))
	}
	return r.add(in.Op, in.Args[:]...)
}

// leave stores a node as a carried value, and fetch loads one.
func (r *rewiring) leave(node, slot int32) {
	r.add(tape.Store, node, r.port(&r.Stores, r.carriedIn(slot), 0))
}

func (r *rewiring) fetch(slot int32) int32 {
	return r.add(tape.Load, r.port(&r.Loads, r.carriedIn(slot), 0))
}

func (r *rewiring) carriedIn(slot int32) []Piece {
	words := int32(r.Lanes * r.tape.Words)
	return []Piece{{Words: words, Cursor: carriedCursor, Offset: slot * words}}
}

// port appends a port, and returns its number.
func (r *rewiring) port(ports *[][]Piece, pieces []Piece, tile int32) int32 {
	pieces = slices.Clone(pieces)
	for i, p := range pieces {
		o := origin{p.Cursor, tile}
		number, known := r.numbers[o]
		if !known {
			number = int32(len(r.origins))
			r.numbers[o] = number
			r.origins = append(r.origins, o)
		}
		pieces[i].Cursor = number
	}
	*ports = append(*ports, pieces)
	return int32(len(*ports) - 1)
}

// finish fills in the cursors. Each tile stands for so many of the other wiring. The carried
// values of so many tiles in a row lie apart, by pitch words.
func (r *rewiring) finish(together, apart, pitch int) wired {
	r.Tiles, r.carried = r.from.Tiles/together, apart*pitch
	r.Cursors, r.Table = make([]Cursor, len(r.origins)), make([]uint32, r.Tiles*len(r.origins))
	for c, o := range r.origins {
		position := func(tile int) uint32 { return uint32(tile % apart * pitch) }
		if r.Cursors[c].Space = carried; o.cursor != carriedCursor {
			r.Cursors[c] = r.from.Cursors[o.cursor]
			position = func(tile int) uint32 { return r.from.positions(together*tile + int(o.tile))[o.cursor] }
		}
		if o.tile > 0 { // the first tile fetches its lines
			r.Cursors[c].Ahead = 0
		}
		for tile := range r.Tiles {
			r.positions(tile)[c] = position(tile)
		}
	}
	return r.wired
}
