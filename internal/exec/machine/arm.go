// Loops for arm64, with NEON. The encodings are those of Arm's manual for A64.

package machine

import (
	"encoding/binary"

	"github.com/groupfft/circgen/internal/exec/tape"
)

// The registers of a loop.
const (
	armCall      = 0 // later, an address that an instruction cannot hold
	armStack     = 1
	armConstants = 2
	armTable     = 3
	armTiles     = 4
	armTop       = 5
	armFrame     = 6  // until the spaces have their registers
	armTemporary = 31 // a vector register
)

// armShared serve spaces and cursors.
var armShared = []int32{7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, armFrame}

// The instructions, with zeros for their registers. Vectors are two words.
const (
	fadd       = 0x4E60D400
	fsub       = 0x4EE0D400
	fmul       = 0x6E60DC00
	fmla       = 0x4E60CC00
	fmls       = 0x4EE0CC00
	fneg       = 0x6EE0F800
	orr        = 0x4EA01C00
	and        = 0x4E201C00
	ext8       = 0x6E004000
	zip1       = 0x4EC03800
	zip2       = 0x4EC07800
	insSecond  = 0x6E184400
	addVector  = 0x4EE08400
	subVector  = 0x6EE08400
	cmhi       = 0x6EE03400
	ushr32     = 0x6F600400
	shl32      = 0x4F605400
	uzp1       = 0x4E801800 // of half words
	umull      = 0x2EA0C000
	ldrVector  = 0x3DC00000
	strVector  = 0x3D800000
	ld1r       = 0x4D40CC00
	ld1Second  = 0x4D408400
	st1First   = 0x0D008400
	st1Second  = 0x4D008400
	ldrWord    = 0xF9400000
	ldrHalf    = 0xB9400000
	addShifted = 0x8B000000
	addSmall   = 0x91000000
	subSmall   = 0xF1000000 // it sets the flags
	subShifted = 0xCB000000
	movz       = 0xD2800000
	movkHigh   = 0xF2A00000
	adr        = 0x10000000
	skipIfZero = 0x54000040
	br         = 0xD61F0000
	ret        = 0xD65F03C0
)

// smallLimit bounds the immediate operands.
const smallLimit = 1 << 12

// armWindow is the words in a window of constants.
const armWindow = 256

type arm struct{ *assembly }

func (a *arm) registers() int { return armTemporary }

// put appends an instruction with its fields Rd, Rn and Rm.
func (a *arm) put(instruction uint32, d, n, m int32) {
	a.text = binary.LittleEndian.AppendUint32(a.text, instruction|uint32(d|n<<5|m<<16))
}

// small appends an instruction with an immediate operand below smallLimit.
func (a *arm) small(instruction uint32, d, n, immediate int32) {
	a.put(instruction|uint32(immediate)<<10, d, n, 0)
}

// number returns a register that holds n, which is not negative.
func (a *arm) number(n int32) int32 {
	a.put(movz|uint32(n&0xFFFF)<<5, armCall, 0, 0)
	if n>>16 != 0 {
		a.put(movkHigh|uint32(n>>16)<<5, armCall, 0, 0)
	}
	return armCall
}

// sum returns a register that holds base + bytes.
func (a *arm) sum(base, bytes int32) int32 {
	switch {
	case bytes == 0:
		return base
	case bytes < smallLimit:
		a.small(addSmall, armCall, base, bytes)
	default:
		a.put(addShifted, armCall, base, a.number(bytes))
	}
	return armCall
}

// access appends a load or a store of so many bytes, at base + offset.
func (a *arm) access(instruction uint32, size, r, base, offset int32) {
	if offset%size != 0 || offset/size >= smallLimit {
		base, offset = a.sum(base, offset), 0
	}
	a.small(instruction, r, base, offset/size)
}

func (a *arm) begin() {
	a.constants.window = armWindow
	a.access(ldrWord, 8, armConstants, armCall, constantsField)
	a.access(ldrWord, 8, armTable, armCall, tableField)
	a.access(ldrWord, 8, armTiles, armCall, tilesField)
	for _, s := range a.shareOut(armShared) {
		if s == carried {
			a.small(addSmall, a.bases[s], armStack, 0)
		} else {
			a.access(ldrWord, 8, a.bases[s], armFrame, int32(s)*sliceBytes)
		}
	}
	a.put(addShifted, armStack, armStack, a.number(8*int32(a.carried)))
	a.put(adr, armTop, 0, 0) // a tile may be too long for a direct branch
}

func (a *arm) end() {
	a.put(subShifted, armConstants, armConstants, a.number(8*a.constants.start))
	a.put(addShifted, armTable, armTable, a.number(4*int32(len(a.Cursors))))
	a.small(subSmall, armTiles, armTiles, 1)
	a.put(skipIfZero, 0, 0, 0)
	a.put(br, 0, armTop, 0)
	a.put(ret, 0, 0, 0)
}

// cursor returns a register that points to a piece's cursor.
func (a *arm) cursor(p Piece) int32 {
	r, fresh := a.cursors.find(p.Cursor)
	if fresh {
		const timesEight = 3 << 10
		a.access(ldrHalf, 4, r, armTable, 4*p.Cursor)
		a.put(addShifted|timesEight, r, a.bases[a.Cursors[p.Cursor].Space], r)
	}
	return r
}

// move loads or stores the pieces of a port, given the instructions for a vector and for each word.
func (a *arm) move(r int32, pieces []Piece, vector uint32, word [2]uint32) {
	for _, p := range pieces {
		if p.Words == 2 {
			a.access(vector, 16, r, a.cursor(p), 8*p.Offset)
		} else {
			a.put(word[p.Word], r, a.sum(a.cursor(p), 8*p.Offset), 0)
		}
	}
}

func (a *arm) folds(tape.Op, int, place) bool { return false }

func (a *arm) load(to int32, from place) {
	switch from.kind {
	case inSlot:
		a.access(ldrVector, 16, to, armStack, 16*from.index)
	case inPort:
		a.move(to, a.Loads[from.index], ldrVector, [2]uint32{ld1r, ld1Second})
	default:
		words := a.constantWords(from.index)
		position, moved := a.constants.find(from.index, []uint64{words[0], words[len(words)-1]})
		if moved {
			a.small(addSmall, armConstants, armConstants, 8*armWindow)
		}
		a.access(ldrVector, 16, to, armConstants, 8*position)
	}
}

func (a *arm) store(to place, from int32) {
	if to.kind == inSlot {
		a.access(strVector, 16, from, armStack, 16*to.index)
	} else {
		a.move(from, a.Stores[to.index], strVector, [2]uint32{st1First, st1Second})
	}
}

var armOpcodes = [...]uint32{
	tape.Add: fadd, tape.Sub: fsub, tape.Mul: fmul, tape.Swap: ext8, tape.First: zip1, tape.Second: zip2,
	tape.Firsts: zip1, tape.Seconds: zip2,
	tape.IntAdd: addVector, tape.IntSub: subVector, tape.And: and, tape.High: ushr32, tape.Raise: shl32,
}

func (a *arm) compute(op tape.Op, to int32, operands [3]place) {
	const t = armTemporary
	switch x, y, z := operands[0].index, operands[1].index, operands[2].index; op {
	case tape.MulAdd, tape.MulSub, tape.NegMulAdd, tape.MulSubAdd:
		a.fused(op, to, x, y, z)
	case tape.Swap, tape.First, tape.Second:
		a.put(armOpcodes[op], to, x, x)
	case tape.High, tape.Raise:
		a.put(armOpcodes[op], to, x, 0)
	case tape.IntMul:
		a.put(uzp1, t, x, y) // the low halves of x, and then those of y
		a.put(ext8, to, t, t)
		a.put(umull, to, t, to)
	case tape.SubMod:
		a.put(cmhi, t, y, x)
		a.put(and, t, t, z)
		a.put(subVector, to, x, y)
		a.put(addVector, to, to, t)
	default:
		a.put(armOpcodes[op], to, x, y)
	}
}

// fused appends xy + z or its like. The instruction overwrites its addend.
func (a *arm) fused(op tape.Op, to, x, y, z int32) {
	sum := to
	if to == x || to == y || to == z && op == tape.MulSubAdd {
		sum = armTemporary
	}
	switch {
	case op == tape.MulSub:
		a.put(fneg, sum, z, 0)
	case op == tape.MulSubAdd:
		a.put(fneg, sum, z, 0)
		a.put(insSecond, sum, z, 0)
	case sum != z:
		a.put(orr, sum, z, z)
	}
	if op == tape.NegMulAdd {
		a.put(fmls, sum, x, y)
	} else {
		a.put(fmla, sum, x, y)
	}
	if sum != to {
		a.put(orr, to, sum, sum)
	}
}
