// Loops for x86-64, with AVX2 or AVX-512.

package machine

import (
	"slices"

	"github.com/groupfft/circgen/internal/exec/tape"
)

// The general registers of a loop. All the others serve spaces and cursors.
const (
	x86Stack     = rax
	x86Constants = rcx
	x86Table     = r15
	x86Tiles     = r14
)

// The spaces take the first of these. Instructions that name only the last four are a byte shorter.
var x86Shared = []int32{r8, r9, r10, r11, r12, r13, rsi, rdi, rdx, rbx}

// compareMask is the mask register of comparisons. Without them, it is that of word 7.
const compareMask = 7

type x86 struct {
	*assembly
	prefetcher
	evex     bool            // AVX-512
	compared bool            // whether compareMask has been overwritten
	wide     bool            // whether constants are whole vectors in memory
	bias     int32           // how many words into its window the register of the constants points
	pointers map[int32]int32 // the register that holds the address of a cursor, if one does
}

func (x *x86) registers() int {
	if !x.evex && x.tape.Finite != nil {
		return int(x.temporary()) - 1 // subMod takes one more
	}
	return int(x.temporary())
}

// temporary returns the last vector register.
func (x *x86) temporary() int32 {
	if x.evex {
		return 31
	}
	return 15
}

func (x *x86) begin() {
	x.general(true, x86Constants, indirect(rdi, constantsField), movLoad)
	x.planConstants()
	x.addTo(x86Constants, 8*x.bias)
	x.general(true, x86Table, indirect(rdi, tableField), movLoad)
	x.general(true, x86Tiles, indirect(rdi, tilesField), movLoad)
	for _, s := range x.shareOut(x86Shared) {
		if s == carried {
			x.general(true, x.bases[s], direct(x86Stack), movLoad)
		} else {
			x.general(true, x.bases[s], indirect(rsi, int32(s)*sliceBytes), movLoad)
		}
	}
	x.addTo(x86Stack, 8*int32(x.carried+shortReach*x.words))
	insertsWords := func(pieces []Piece) bool {
		return len(pieces) > 1 && slices.ContainsFunc(pieces, func(p Piece) bool { return p.Words == 1 })
	}
	if x.evex && slices.ContainsFunc(x.Loads, insertsWords) {
		for k := 1; k < x.words; k++ {
			x.setMask(int32(k), rdi)
		}
	}
	x.compared = x.tape.Finite != nil // by the tile before
	x.top = len(x.text)
	x.loadPointers()
	x.beginFetching()
}

func (x *x86) end() {
	x.addTo(x86Constants, -8*x.constants.start)
	x.addTo(x86Table, 4*int32(len(x.Cursors)))
	x.addTo(x86Tiles, -1)
	x.jumpUnlessZero(x.top)
	x.leave()
}

func (x *x86) folds(op tape.Op, i int, from place) bool {
	span := x.span(from)
	switch op {
	case tape.Store, tape.High, tape.Raise, tape.SubMod:
		return false
	case tape.First, tape.Second:
		return span == x.words || span == 2
	case tape.Sub, tape.IntSub, tape.Firsts, tape.Seconds, tape.EvenPairs, tape.OddPairs:
		if i == 0 {
			return false
		}
	}
	return span == x.words || span == 1 && x.evex
}

// repeat fills a register with the words at an operand.
func (x *x86) repeat(to int32, from operand, words int) {
	op := vmovupd
	switch {
	case words == x.words:
	case words == 4:
		op = vbroadcast256
	case words == 2:
		op = vbroadcast128
	case x.words > 2:
		op = vbroadcastsd
	default:
		op = vmovddupWord
	}
	x.vector(op, to, 0, from)
}

func (x *x86) load(to int32, from place) {
	if from.kind == inRegister && from.index > to { // a low register is shorter as the last operand
		x.vector(vmovupdStore, from.index, 0, direct(to))
		return
	}
	if from.kind != inPort {
		x.repeat(to, x.locate(from), x.span(from))
		return
	}
	pieces := x.Loads[from.index]
	x.repeat(to, x.address(pieces[0]), int(pieces[0].Words))
	for _, p := range pieces[1:] {
		x.insert(to, p)
	}
}

func (x *x86) insert(to int32, p Piece) {
	if x.evex && x.compared && p.Word == compareMask {
		spare, _ := x.cursors.find(int32(len(x.Cursors))) // a cursor that no piece has
		x.setMask(compareMask, spare)
		x.compared = false
	}
	switch at := x.address(p); {
	case p.Words == 4:
		x.vector(vinsert256, to, to, at, byte(p.Word/4))
	case p.Words == 2:
		x.vector(vinsert128, to, to, at, byte(p.Word/2))
	case x.words == 2:
		x.vector(vmovhpd, to, to, at)
	case x.evex:
		x.sized(vbroadcastsd, x.words, byte(p.Word), to, 0, at)
	default:
		x.vector(vbroadcastsd, x.temporary(), 0, at)
		x.vector(vblendpd, to, to, direct(x.temporary()), 1<<p.Word)
	}
}

func (x *x86) store(to place, from int32) {
	if to.kind == inSlot {
		x.vector(vmovupdStore, from, 0, x.slot(to.index))
		return
	}
	extracted := int32(0) // the pair in the temporary register
	for _, p := range x.Stores[to.index] {
		switch at, pair := x.address(p), p.Word/2; {
		case p.Words > 1 && p.Word == 0:
			x.sized(vmovupdStore, int(p.Words), 0, from, 0, at)
		case p.Words == 4:
			x.vector(vextract256, from, 0, at, 1)
		case p.Words == 2:
			x.vector(vextract128, from, 0, at, byte(pair))
		case pair == 0:
			x.storeWord(at, from, p.Word)
		default:
			if extracted != pair {
				x.vector(vextract128, from, 0, direct(x.temporary()), byte(pair))
				extracted = pair
			}
			x.storeWord(at, x.temporary(), p.Word%2)
		}
	}
}

func (x *x86) storeWord(at operand, from, word int32) {
	x.sized([2]opcode{vmovlpdStore, vmovhpdStore}[word], 2, 0, from, 0, at)
}

var x86Opcodes = [...]opcode{
	tape.Add: vaddpd, tape.Sub: vsubpd, tape.Mul: vmulpd,
	tape.MulAdd: vfmadd132pd, tape.MulSub: vfmsub132pd, tape.NegMulAdd: vfnmadd132pd, tape.MulSubAdd: vfmaddsub132pd,
	tape.Firsts: vunpcklpd, tape.Seconds: vunpckhpd,
	tape.IntAdd: vpaddq, tape.IntSub: vpsubq, tape.IntMul: vpmuludq, tape.And: vpand,
}

func (x *x86) compute(op tape.Op, to int32, operands [3]place) {
	const exchange, upper = 0x55, 0xFF // selectors of vpermilpd
	const even, odd = 0x88, 0xDD       // of vshuff64x2
	x.fetchCode()
	switch a, b, c := operands[0], operands[1], operands[2]; {
	case op.IsFused():
		x.fused(x86Opcodes[op], to, a, b, c)
	case op == tape.Swap:
		x.vector(vpermilpd, to, 0, x.whole(a), exchange)
	case (op == tape.First || op == tape.Second) && a.kind != inRegister && x.span(a) == 2:
		at := x.locate(a)
		at.displacement += 8 * int32(op-tape.First)
		x.repeat(to, at, 1)
	case op == tape.First:
		x.vector(vmovddup, to, 0, x.whole(a))
	case op == tape.Second:
		x.vector(vpermilpd, to, 0, x.whole(a), upper)
	case op == tape.EvenPairs:
		x.vector(vshuff64x2, to, a.index, x.whole(b), even)
	case op == tape.OddPairs:
		x.vector(vshuff64x2, to, a.index, x.whole(b), odd)
	case op == tape.High:
		x.vector(vpshiftq, shiftRight, to, direct(a.index), 32)
	case op == tape.Raise:
		x.vector(vpshiftq, shiftLeft, to, direct(a.index), 32)
	case op == tape.SubMod:
		x.subMod(to, a.index, b.index, c.index)
	case a.kind != inRegister, // then op commutes
		(op == tape.Add || op == tape.Mul) && b.kind == inRegister && b.index > a.index: // and so it is shorter
		x.vector(x86Opcodes[op], to, b.index, x.whole(a))
	default:
		x.vector(x86Opcodes[op], to, a.index, x.whole(b))
	}
}

// fused appends ab + c or its like. The instruction overwrites one of its operands,
// and only its last may be in memory.
func (x *x86) fused(op opcode, to int32, a, b, c place) {
	target := register(to)
	if a != target && b != target && c != target {
		copied := &c
		if a.kind != inRegister {
			copied = &a
		} else if b.kind != inRegister {
			copied = &b
		}
		x.load(to, *copied)
		*copied = target
	}
	if b == target || a.kind != inRegister {
		a, b = b, a
	}
	switch {
	case a != target:
		op.code += form231
		x.vector(op, to, a.index, x.whole(b))
	case c.kind == inRegister:
		x.vector(op, to, c.index, x.whole(b))
	default:
		op.code += form213
		x.vector(op, to, b.index, x.whole(c))
	}
}

func (x *x86) subMod(to, a, b, p int32) {
	t := x.temporary()
	if !x.evex {
		// Where the top bits of a and b differ, that of b is the borrow. Elsewhere that of a - b is.
		borrow := t - 1
		x.vector(vpxor, borrow, a, direct(b))
		x.vector(vpsubq, t, a, direct(b))
		x.vector(vblendvpd, borrow, t, direct(b), byte(borrow<<4))
		x.vector(vpaddq, to, t, direct(p))
		x.vector(vblendvpd, to, t, direct(to), byte(borrow<<4))
		return
	}
	const less = 1
	x.vector(vpcmpuq, compareMask, a, direct(b), less)
	x.compared = true
	if to == p {
		x.load(t, register(p))
		p = t
	}
	x.vector(vpsubq, to, a, direct(b))
	x.sized(vpaddq, x.words, compareMask, to, to, direct(p))
}
