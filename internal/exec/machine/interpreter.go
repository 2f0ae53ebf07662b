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
		m.words += m.words % 2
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

// computeFloats runs operations up to the next load or store, and returns the rest. It takes
// two words at a time, and rounds exactly where the processors do.
func (m *interpreter) computeFloats(code []operation, stack []float64) []operation {
	n, constants := m.words, floats(m.constants)
	for ; len(code) > 0 && code[0].op > tape.Store; code = code[1:] {
		o := &code[0]
		y, a, c := stack[int(o.to)*n:][:n], stack[int(o.a)*n:][:n], stack[int(o.c)*n:][:n]
		if o.b < 0 {
			scale(o.op, y, a, constants[^o.b], constants[int(^o.b)+m.Words-1], c)
			continue
		}
		switch b := stack[int(o.b)*n:][:n]; o.op {
		case tape.Add:
			for l := 1; l < n; l += 2 {
				y[l-1], y[l] = a[l-1]+b[l-1], a[l]+b[l]
			}
		case tape.Sub:
			for l := 1; l < n; l += 2 {
				y[l-1], y[l] = a[l-1]-b[l-1], a[l]-b[l]
			}
		case tape.Swap:
			for l := 1; l < n; l += 2 {
				y[l-1], y[l] = a[l], a[l-1]
			}
		case tape.First, tape.Second:
			for l := 0; l < n; l += 2 {
				word := a[l+int(o.op-tape.First)]
				y[l], y[l+1] = word, word
			}
		default:
			for l := 0; l < n; l += 2 {
				scale(o.op, y[l:l+2], a[l:], b[l], b[l+1], c[l:])
			}
		}
	}
	return code
}

// scale computes a product, fused or not, whose factor b is the same pair throughout.
func scale(op tape.Op, y, a []float64, b0, b1 float64, c []float64) {
	a, c = a[:len(y)], c[:len(y)]
	switch op {
	case tape.Mul:
		for l := 1; l < len(y); l += 2 {
			y[l-1], y[l] = a[l-1]*b0, a[l]*b1
		}
	case tape.NegMulAdd:
		b0, b1 = -b0, -b1
		fallthrough
	case tape.MulAdd:
		for l := 1; l < len(y); l += 2 {
			y[l-1], y[l] = math.FMA(a[l-1], b0, c[l-1]), math.FMA(a[l], b1, c[l])
		}
	case tape.MulSub:
		for l := 1; l < len(y); l += 2 {
			y[l-1], y[l] = math.FMA(a[l-1], b0, -c[l-1]), math.FMA(a[l], b1, -c[l])
		}
	case tape.MulSubAdd:
		for l := 1; l < len(y); l += 2 {
			y[l-1], y[l] = math.FMA(a[l-1], b0, -c[l-1]), math.FMA(a[l], b1, c[l])
		}
	}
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
