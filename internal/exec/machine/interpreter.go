// The portable back end. Its registers are on the stack, as many as the tape needs.

package machine

import (
	"math"
	"unsafe"

	"github.com/groupfft/circgen/internal/exec/tape"
)

type interpreter struct {
	*tape.Arithmetic
	wiring    *Wiring
	code      []operation
	constants []uint64
	words     int // in a register
	registers int
}

// operation is an instruction on registers. The operand b of a product may also be
// a constant: ^b is its offset.
type operation struct {
	op          tape.Op
	to, a, b, c int32
}

func newInterpreter(t *tape.Tape, w *Wiring) *interpreter {
	m := &interpreter{Arithmetic: t.Arithmetic, wiring: w, constants: t.Constants, words: w.Lanes * t.Words}
	if t.Finite == nil {
		m.words += -m.words & (len(quad{}) - 1)
	}
	allocate(t, m, unlimited)
	return m
}

// stack has room for the registers, and for a product of two polynomials.
func (m *interpreter) stack() int { return m.registers*m.words + 2*m.Words }

func (m *interpreter) bytes() int { return cap(m.code) * int(unsafe.Sizeof(operation{})) }

func (m *interpreter) isCheap(int32) bool { return true }

func (m *interpreter) folds(op tape.Op, i int, from place) bool {
	return from.kind == inConstants && i == 1 && (op == tape.Mul || op.IsFused())
}

func (m *interpreter) add(o operation) {
	m.code = append(m.code, o)
	m.registers = max(m.registers, int(o.to)+1)
}

func (m *interpreter) load(to int32, from place) {
	op := tape.Load
	if from.kind == inConstants {
		op = tape.Constant
	}
	m.add(operation{op: op, to: to, a: from.index})
}

func (m *interpreter) store(to place, from int32) {
	m.add(operation{op: tape.Store, to: from, a: to.index})
}

func (m *interpreter) compute(op tape.Op, to int32, operands [3]place) {
	b := operands[1].index
	if operands[1].kind == inConstants {
		b = ^b
	}
	m.add(operation{op, to, operands[0].index, b, operands[2].index})
}

func (m *interpreter) run(f *Frame, stack []uint64, tile int) {
	n, table := m.words, m.wiring.positions(tile)
	memory := func(p Piece) []uint64 {
		return f[m.wiring.Cursors[p.Cursor].Space][int(table[p.Cursor])+int(p.Offset):][:p.Words]
	}
	for code := m.code; len(code) > 0; {
		o := &code[0]
		switch y := stack[int(o.to)*n:][:n]; o.op {
		case tape.Load:
			pieces := m.wiring.Loads[o.a]
			fill(y, memory(pieces[0]))
			for _, p := range pieces[1:] {
				copy(y[p.Word:], memory(p))
			}
		case tape.Constant:
			fill(y, m.constants[o.a:][:m.Words])
		case tape.Store:
			for _, p := range m.wiring.Stores[o.a] {
				copy(memory(p), y[p.Word:])
			}
		default:
			if m.Finite == nil {
				code = m.computeFloats(code, floats(stack))
				continue
			}
			m.computeResidues(o, stack)
		}
		code = code[1:]
	}
}

func fill(y, pattern []uint64) {
	if len(pattern) == len(y) {
		copy(y, pattern)
		return
	}
	from := 0
	for l := range y {
		y[l] = pattern[from]
		if from++; from == len(pattern) {
			from = 0
		}
	}
}

func floats(words []uint64) []float64 {
	return unsafe.Slice((*float64)(unsafe.Pointer(unsafe.SliceData(words))), len(words))
}

// quad is the floats that one statement computes. A register is a whole number of them.
type quad [4]float64

// computeFloats runs operations up to the next load or store, and returns the rest. It
// rounds exactly where the processors do.
func (m *interpreter) computeFloats(code []operation, stack []float64) []operation {
	const words = len(quad{})
	n, constants := m.words/words, floats(m.constants)
	registers := unsafe.Slice((*quad)(unsafe.Pointer(unsafe.SliceData(stack))), len(stack)/words)
	for ; len(code) > 0 && code[0].op > tape.Store; code = code[1:] {
		o := &code[0]
		var constant quad
		if o.b < 0 {
			first, second := constants[^o.b], constants[int(^o.b)+m.Words-1]
			constant[0], constant[1], constant[2], constant[3] = first, second, first, second
		}
		for k := range n {
			y, a, b := &registers[int(o.to)*n+k], &registers[int(o.a)*n+k], &constant
			if o.b >= 0 {
				b = &registers[int(o.b)*n+k]
			}
			switch o.op {
			case tape.Add:
				y[0], y[1], y[2], y[3] = a[0]+b[0], a[1]+b[1], a[2]+b[2], a[3]+b[3]
			case tape.Sub:
				y[0], y[1], y[2], y[3] = a[0]-b[0], a[1]-b[1], a[2]-b[2], a[3]-b[3]
			case tape.Mul:
				y[0], y[1], y[2], y[3] = a[0]*b[0], a[1]*b[1], a[2]*b[2], a[3]*b[3]
			case tape.Swap:
				y[0], y[1], y[2], y[3] = a[1], a[0], a[3], a[2]
			case tape.First:
				y[0], y[1], y[2], y[3] = a[0], a[0], a[2], a[2]
			case tape.Second:
				y[0], y[1], y[2], y[3] = a[1], a[1], a[3], a[3]
			default:
				c, sign := &registers[int(o.c)*n+k], &fusedSigns[o.op]
				y[0] = math.FMA(sign.product*a[0], b[0], sign.first*c[0])
				y[1] = math.FMA(sign.product*a[1], b[1], sign.second*c[1])
				y[2] = math.FMA(sign.product*a[2], b[2], sign.first*c[2])
				y[3] = math.FMA(sign.product*a[3], b[3], sign.second*c[3])
			}
		}
	}
	return code
}

// fusedSigns are those of the product, and of the addend in each word of a pair.
var fusedSigns = [...]struct{ product, first, second float64 }{
	tape.MulAdd: {1, 1, 1}, tape.MulSub: {1, -1, -1}, tape.NegMulAdd: {-1, 1, 1}, tape.MulSubAdd: {1, -1, 1},
}

func (m *interpreter) computeResidues(o *operation, stack []uint64) {
	p, k, n, op := m.Finite.Modulus, m.Words, m.words, o.op
	y, a, product := stack[int(o.to)*n:][:n], stack[int(o.a)*n:][:n], stack[m.registers*n:][:2*k]
	var b []uint64
	step := 0 // from one lane of b to the next
	if o.b < 0 {
		b = m.constants[^o.b:][:k]
	} else {
		b, step = stack[int(o.b)*n:][:n], k
	}
	switch {
	case op == tape.Add:
		for l := range y {
			y[l] = p.Add(a[l], b[l])
		}
	case op == tape.Sub:
		for l := range y {
			y[l] = p.Sub(a[l], b[l])
		}
	case k == 1:
		for l := range y {
			y[l] = p.Mul(a[l], b[l*step])
		}
	default:
		for l, at := 0, 0; l < len(y); l, at = l+k, at+step {
			m.Finite.Product(product, b[at:at+k], a[l:l+k])
			copy(y[l:l+k], product)
		}
	}
}
