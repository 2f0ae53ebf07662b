// Wiring. Given where every port lies in every lane, this finds the few forms that
// the tiles take, and for each form the pieces of its ports. Pieces that keep their
// distance from tile to tile share a cursor. So a regular pass has a few cursors,
// which stay in registers, and an irregular one reads each address from its table.

package engine

import (
	"encoding/binary"
	"math/bits"

	"github.com/groupfft/circgen/internal/exec/machine"
)

type wirer struct {
	*compiler
	block  *block
	width  int // lanes in a tile
	tiles  int
	stores int // ports for each output, after those of the loads
	// locate fills in a port's location in each lane of each tile, or nowhere.
	locate func(port int, at []location)
}

// variant is the tiles that run the same code.
type variant struct {
	machine.Wiring
	members []int
	cursors map[string]int32
	columns [][]int // for each cursor, the word of its first piece in each tile
}

// shape has a bit for each lane of a port.
type shape struct {
	present  uint8
	adjacent uint8 // to the lane before
	repeated uint8 // from lane 0
}

func (w *wirer) shapeOf(at []location) shape {
	var s shape
	for i, l := range at {
		if l == nowhere {
			continue
		}
		s.present |= 1 << i
		if i > 0 && l == at[i-1].plus(w.Words) {
			s.adjacent |= 1 << i
		} else if l == at[0] {
			s.repeated |= 1 << i
		}
	}
	return s
}

// partition numbers the classes of the tiles, from 0 up.
type partition struct {
	class   []int32
	classes int
}

// refine splits the classes by a key for each tile.
func (p *partition) refine(keys []uint32) {
	type split struct {
		class int32
		key   uint32
	}
	if isConstant(keys) {
		return
	}
	numbers := map[split]int32{}
	last, number := split{class: -1}, int32(0)
	for t, key := range keys {
		if s := (split{p.class[t], key}); s != last {
			if _, known := numbers[s]; !known {
				numbers[s] = int32(len(numbers))
			}
			last, number = s, numbers[s]
		}
		p.class[t] = number
	}
	p.classes = len(numbers)
}

func isConstant(keys []uint32) bool {
	for _, key := range keys {
		if key != keys[0] {
			return false
		}
	}
	return true
}

// classify puts together the tiles whose lanes lie in the same spaces. If there is room for
// the code, it also keeps apart those in which a port takes a single load or store.
func (w *wirer) classify(ports int, at []location) partition {
	coarse, fine := partition{make([]int32, w.tiles), 1}, partition{make([]int32, w.tiles), 1}
	spaces, forms := make([]uint32, w.tiles), make([]uint32, w.tiles)
	for port := range ports {
		w.locate(port, at)
		for t := range w.tiles {
			lanes := at[t*w.width:][:w.width]
			var key uint32
			for _, l := range lanes {
				key = key<<spaceBits | uint32(l.space())
			}
			spaces[t], forms[t] = key, key<<2
			if s := w.shapeOf(lanes); s.adjacent|1 == s.present {
				forms[t] |= 1
			} else if s.repeated == s.present {
				forms[t] |= 2
			}
		}
		coarse.refine(spaces)
		fine.refine(forms)
	}
	if fine.classes <= mostVariants || fine.classes*len(w.tapeOf(w.block).Instructions) <= variantInstructions {
		return fine
	}
	return coarse
}

func (w *wirer) variants() []*variant {
	loads, outputs := w.block.loads(), w.block.Outputs
	ports, at := loads+w.stores*outputs, make([]location, w.tiles*w.width)
	p := partition{make([]int32, 1), 1}
	if w.tiles > 1 {
		p = w.classify(ports, at)
	}
	if !w.fits(p.classes * ports * bytesPerInstruction / 8) {
		return nil
	}
	variants := make([]*variant, p.classes)
	for i := range variants {
		wiring := machine.Wiring{Lanes: w.width, Loads: make([][]machine.Piece, loads), Stores: make([][]machine.Piece, outputs)}
		variants[i] = &variant{Wiring: wiring, cursors: map[string]int32{}}
	}
	for t, class := range p.class {
		variants[class].members = append(variants[class].members, t)
	}
	for port := range ports {
		w.locate(port, at)
		for _, v := range variants {
			if port < loads {
				v.Loads[port] = w.appendPieces(nil, v, at, true)
			} else {
				pieces := &v.Stores[(port-loads)%outputs]
				*pieces = w.appendPieces(*pieces, v, at, false)
			}
		}
	}
	for _, v := range variants {
		v.fillTable()
	}
	return variants
}

// appendPieces cuts a port into pieces that are adjacent in all tiles of a variant.
func (w *wirer) appendPieces(pieces []machine.Piece, v *variant, at []location, load bool) []machine.Piece {
	s := w.shapeOf(at[v.members[0]*w.width:][:w.width])
	for _, t := range v.members[1:] {
		other := w.shapeOf(at[t*w.width:][:w.width])
		s.adjacent &= other.adjacent
		s.repeated &= other.repeated
	}
	if load && s.adjacent&2 == 0 { // lane 0 is a piece, and fills the vector
		s.present &^= s.repeated &^ 1
	}
	for first := 0; first < w.width; {
		if s.present>>first&1 == 0 {
			first++
			continue
		}
		lanes := 1 + bits.TrailingZeros8(^(s.adjacent >> (first + 1)))
		if w.overlaps() {
			lanes = 1 << min(bits.Len(uint(lanes))-1, bits.TrailingZeros(uint(first)))
		}
		p := machine.Piece{Word: int32(first * w.Words), Words: int32(lanes * w.Words)}
		p.Cursor, p.Offset = v.cursorFor(at[first:], w.width)
		pieces = append(pieces, p)
		first += lanes
	}
	return pieces
}

// cursorFor returns the cursor of a piece that lies at at[t*stride] in tile t, and its
// offset from the cursor's first piece.
func (v *variant) cursorFor(at []location, stride int) (cursor, offset int32) {
	start := at[v.members[0]*stride]
	key := make([]byte, 0, 64+4*len(v.members))
	key = append(key, byte(start.space()), byte(start.word()/machine.MaxOffset))
	for _, t := range v.members[1:] {
		key = binary.LittleEndian.AppendUint32(key, uint32(at[t*stride].word()-start.word()))
	}
	cursor, known := v.cursors[string(key)]
	if !known {
		column := make([]int, len(v.members))
		for i, t := range v.members {
			column[i] = at[t*stride].word()
		}
		cursor = int32(len(v.Cursors))
		v.cursors[string(key)] = cursor
		v.Cursors = append(v.Cursors, machine.Cursor{Space: start.space()})
		v.columns = append(v.columns, column)
	}
	return cursor, int32(start.word() - v.columns[cursor][0])
}

// fillTable moves each cursor to its lowest piece, so that no offset is negative.
func (v *variant) fillTable() {
	lowest := make([]int32, len(v.Cursors))
	v.EachPiece(func(p *machine.Piece) { lowest[p.Cursor] = min(lowest[p.Cursor], p.Offset) })
	v.EachPiece(func(p *machine.Piece) { p.Offset -= lowest[p.Cursor] })
	v.Tiles = len(v.members)
	v.Table = make([]uint32, v.Tiles*len(v.Cursors))
	for c, column := range v.columns {
		for t, word := range column {
			v.Table[t*len(v.Cursors)+c] = uint32(word + int(lowest[c]))
		}
	}
}
