// Transposition. Reversing every edge of a linear circuit gives a circuit for the
// transposed matrix (Bordewijk's lemma). It has no more multiplications, and if
// every input is used, its additions are at most those of the original, plus the
// outputs, minus the inputs. Shared blocks stay shared.

package circuit

import (
	"fmt"
	"slices"

	"github.com/groupfft/circgen/field"
)

// Transpose returns a block for the transpose of b's matrix, with the same steps
// and roles. A block with a Prod gate is not linear, and has none.
func (b *Block) Transpose(f *field.Field) (*Block, error) { return transpose(f, b, false) }

// Adjoint is Transpose with all constants conjugated, which changes them only over C.
func (b *Block) Adjoint(f *field.Field) (*Block, error) { return transpose(f, b, f.Char() == 0) }

type transposer struct {
	f         *field.Field
	conjugate bool
	done      map[*Block]*Block
	sums      map[int]*Block // by their number of terms
	read      bitset
	zeros     bool // some block has an input that nothing uses, and so a zero output
}

func transpose(f *field.Field, main *Block, conjugate bool) (*Block, error) {
	t := &transposer{f: f, conjugate: conjugate, done: map[*Block]*Block{}, sums: map[int]*Block{}}
	for _, b := range blocksUnder(main) {
		var k *Kernel
		var n *Network
		var err error
		if b.Kernel != nil {
			k, err = t.kernel(b.Kernel, b.Inputs)
		} else {
			n, err = t.network(b.Network)
		}
		if err != nil {
			return nil, fmt.Errorf("cannot transpose block %.40q: %w", b.Name, err)
		}
		t.done[b] = b.derive(b.Outputs, b.Inputs, k, n)
	}
	result := t.done[main]
	if t.zeros && result.Network != nil { // adding those zeros would cost operations
		result = result.Restrict(f, []Run{Span(0, result.Inputs)})
	}
	return result, nil
}

// constants conjugates, and shares the slice if that changes nothing.
func (t *transposer) constants(constants []field.Elem) []field.Elem {
	if !t.conjugate || !slices.ContainsFunc(constants, func(c field.Elem) bool { return t.f.Conj(c) != c }) {
		return constants
	}
	conjugates := make([]field.Elem, len(constants))
	for i, c := range constants {
		conjugates[i] = t.f.Conj(c)
	}
	return conjugates
}

// cotangent is the sum of what has flowed back into a wire so far. Its sign is
// kept aside, to be folded into the next addition.
type cotangent struct {
	wire         int32
	set, negated bool
}

func (c cotangent) minus() cotangent { return cotangent{c.wire, c.set, !c.negated} }

func (t *transposer) kernel(k *Kernel, inputs int) (*Kernel, error) {
	if slices.ContainsFunc(k.Gates, func(g Gate) bool { return g.Op == Prod }) {
		return nil, fmt.Errorf("it has a %s gate, so it is not linear", opNames[Prod])
	}
	outputs := len(k.Results)
	back := k.blank(len(k.Gates) + outputs)
	back.Constants = t.constants(k.Constants)
	nonzero := nonzeroWires(k, inputs, fullBitset(inputs))
	sums := make([]cotangent, inputs+len(k.Gates))
	flow := func(w int32, x cotangent) {
		switch s := &sums[w]; {
		case !nonzero.has(int(w)):
		case !s.set:
			*s = x
		case s.negated == x.negated:
			s.wire = back.push(outputs, Gate{Add, s.wire, x.wire})
		case x.negated:
			s.wire = back.push(outputs, Gate{Sub, s.wire, x.wire})
		default:
			s.wire, s.negated = back.push(outputs, Gate{Sub, x.wire, s.wire}), false
		}
	}
	for i, w := range k.Results {
		flow(w, cotangent{wire: int32(i), set: true})
	}
	for i, g := range slices.Backward(k.Gates) {
		switch x := sums[inputs+i]; {
		case !x.set:
		case g.Op == Add:
			flow(g.A, x)
			flow(g.B, x)
		case g.Op == Sub:
			flow(g.A, x)
			flow(g.B, x.minus())
		case g.Op == Neg:
			flow(g.A, x.minus())
		default:
			x.wire = back.push(outputs, Gate{g.Op, x.wire, g.B})
			flow(g.A, x)
		}
	}
	back.Results = make([]int32, inputs)
	for i, s := range sums[:inputs] {
		if !s.set {
			s.wire, t.zeros = back.push(outputs, Gate{Op: Zero}), true
		} else if s.negated {
			s.wire = back.push(outputs, Gate{Op: Neg, A: s.wire})
		}
		back.Results[i] = s.wire
	}
	return back, nil
}

func (t *transposer) network(n *Network) (*Network, error) {
	if !t.readOnce(n) {
		return t.networkWithFanOut(n)
	}
	back := &Network{Wires: n.Wires, In: n.Out, Out: n.In, Calls: make([]Call, 0, len(n.Calls))}
	for _, c := range slices.Backward(n.Calls) {
		back.Calls = append(back.Calls, t.call(c))
	}
	return back, nil
}

func (t *transposer) call(c Call) Call {
	c.Block, c.In, c.Out, c.Twiddles = t.done[c.Block], c.Out, c.In, t.constants(c.Twiddles)
	return c
}

// reads returns how many times the network reads a wire.
func (n *Network) reads() int {
	reads := length(n.Out)
	for i := range n.Calls {
		reads = satAdd(reads, satMul(n.Calls[i].Lanes, n.Calls[i].Block.Inputs))
	}
	return reads
}

// readOnce reports whether the network reads each wire exactly once.
func (t *transposer) readOnce(n *Network) bool {
	if n.reads() != n.Wires {
		return false
	}
	t.read = t.read.emptied(n.Wires)
	again := func(runs []Run, lanes int) bool {
		return slices.ContainsFunc(runs, func(r Run) bool { return t.read.claim(r, lanes) >= 0 })
	}
	return !again(n.Out, 1) && !slices.ContainsFunc(n.Calls, func(c Call) bool { return again(c.In, c.Lanes) })
}
