// Fusing. Signs and multiplications by constants stay pending until a sum takes
// them in, as one fused multiply-add. With swap(x, y) = (y, x), a complex product
// is (a + bi)z = (a, a)z + (-b, b)swap(z).

package tape

import (
	"github.com/groupfft/circgen/circuit"
	"github.com/groupfft/circgen/field"
)

// term is a constant times a node.
type term struct {
	c    field.Elem
	node int32
}

// derived remembers what has been computed from a node; node 0 stands for nothing.
type derived struct {
	swapped int32
	turned  int32 // i times the node
	turns   bool  // whether it has several products with constants that are not real
	product term  // the last multiple: its constant, and its own node
}

type fuser struct {
	*graph
	one, minusOne field.Elem
	from          []derived             // for each node
	butterflies   map[[2]int32][2]int32 // the sum and the difference of two nodes
}

// wire is the value of a gate.
type wire struct {
	term
	written term // the same before it was simplified
	shared  bool // whether it has several readers
}

// fuse returns the graph of a kernel.
func fuse(p *pool, b *circuit.Block) *graph {
	k, one := b.Kernel, p.field.One()
	u := &fuser{graph: newGraph(p, b.Inputs+k.Twiddles), one: one, minusOne: p.field.Neg(one), butterflies: map[[2]int32][2]int32{}}
	u.instructions = make([]Instruction, 0, len(k.Gates))
	readers, unreal := countReaders(b, p.isComplex())
	wires := make([]wire, b.Inputs, b.Inputs+len(k.Gates))
	for i := range wires {
		wires[i].term = term{one, int32(i)}
	}
	for _, gate := range k.Gates {
		w, turned := wire{shared: readers[len(wires)] > 1}, unreal[len(wires)] > 0
		switch gate.Op {
		case circuit.Add:
			w.term = u.sumOfWires(wires[gate.A], wires[gate.B], turned)
		case circuit.Sub:
			w.term = u.sumOfWires(wires[gate.A], u.negated(wires[gate.B]), turned)
		case circuit.Neg:
			w.term = u.scaled(u.minusOne, wires[gate.A].term)
		case circuit.Mul:
			x := wires[gate.A].term
			if unreal[gate.A] > 1 {
				u.derivedFrom(x.node).turns = true
			}
			w.written = u.scaled(k.Constants[gate.B], x)
			if w.term = w.written; w.shared {
				w.term = u.simplified(w.written)
			}
		case circuit.Prod:
			x, y := wires[gate.A], wires[gate.B]
			w.term = u.scaled(p.radix, u.scaled(x.c, term{y.c, u.product(x.node, y.node)}))
		case circuit.Twiddle:
			x := wires[gate.A]
			w.term = term{x.c, u.product(x.node, int32(b.Inputs)+gate.B)}
		case circuit.Zero:
			w.term = term{one, u.zero()}
		}
		wires = append(wires, w)
	}
	u.results = make([]int32, len(k.Results))
	for i, w := range k.Results {
		u.results[i] = u.settle(wires[w].term)
	}
	return u.graph
}

// countReaders returns how many gates and outputs read each wire, and how many of those
// are products with a complex constant that is not real.
func countReaders(b *circuit.Block, isComplex bool) (readers, unreal []int32) {
	readers = make([]int32, b.Inputs+len(b.Kernel.Gates))
	unreal = make([]int32, len(readers))
	for _, w := range b.Kernel.Results {
		readers[w]++
	}
	for _, gate := range b.Kernel.Gates {
		if gate.Op != circuit.Zero {
			readers[gate.A]++
		}
		if gate.Op == circuit.Add || gate.Op == circuit.Sub || gate.Op == circuit.Prod {
			readers[gate.B]++
		}
		if gate.Op == circuit.Mul && isComplex && imag(b.Kernel.Constants[gate.B].Complex()) != 0 {
			unreal[gate.A]++
		}
	}
	return readers, unreal
}

func (u *fuser) zero() int32 { return u.constant(u.factor(field.Elem{})) }

func (u *fuser) isSign(c field.Elem) bool { return c == u.one || c == u.minusOne }

func (u *fuser) scaled(c field.Elem, t term) term {
	switch {
	case c == u.one:
		return t
	case t.c == u.one:
		return term{c, t.node}
	case c == u.minusOne:
		return term{u.field.Neg(t.c), t.node}
	}
	return term{u.field.Mul(c, t.c), t.node}
}

// parts returns the real and imaginary parts of a constant in characteristic 0.
func parts(c field.Elem) (a, b float64) { return real(c.Complex()), imag(c.Complex()) }

func (u *fuser) negated(w wire) wire {
	return wire{u.scaled(u.minusOne, w.term), u.scaled(u.minusOne, w.written), w.shared}
}

func (u *fuser) sumOfWires(x, y wire, turned bool) term {
	if u.isComplex() {
		return u.factoredSum(x, y, turned)
	}
	if sum, ok := u.sumWithProduct(x, y); ok {
		return sum
	}
	return u.sum(x.term, y.term)
}

func (u *fuser) sum(x, y term) term {
	switch {
	case x.c == y.c:
		return term{x.c, u.add(Add, x.node, y.node)}
	case x.c == u.field.Neg(y.c):
		if x.c == u.minusOne {
			x, y = y, x
		}
		return term{x.c, u.add(Sub, x.node, y.node)}
	case u.isSign(y.c) || !u.isSign(x.c) && u.derivedFrom(y.node).product.c == y.c:
		x, y = y, x
	}
	// One term is computed, unless it is just a sign, and the other is fused.
	if !u.isSign(x.c) {
		x = term{u.one, u.settle(x)}
	}
	if u.Finite != nil {
		return u.sum(x, term{u.one, u.settle(y)})
	}
	a, b := parts(y.c)
	if b != 0 {
		node, factor := u.imaginaryFactors(y.node)
		x = term{u.one, u.accumulate(node, b, factor, x)}
	}
	if a != 0 || b == 0 {
		x = term{u.one, u.accumulate(y.node, a, u.real, x)}
	}
	return x
}

// sumWithProduct fuses a real product of two nodes, as with a twiddle, into its only reader.
func (u *fuser) sumWithProduct(x, y wire) (sum term, ok bool) {
	isProduct := func(w wire) bool { return !w.shared && u.at(w.node).Op == Mul }
	if !isProduct(y) {
		x, y = y, x
	}
	if u.Finite != nil || !isProduct(y) {
		return term{}, false
	}
	switch factors := u.at(y.node).Args; y.c {
	case x.c:
		return term{x.c, u.add(MulAdd, factors[0], factors[1], x.node)}, true
	case u.field.Neg(x.c):
		if x.c == u.minusOne {
			return term{u.one, u.add(MulSub, factors[0], factors[1], x.node)}, true
		}
		return term{x.c, u.add(NegMulAdd, factors[0], factors[1], x.node)}, true
	}
	return term{}, false
}

// accumulate returns the node of factor(c)*node + x, where x has just a sign. It
// prefers a positive c, so that c and -c share a register.
func (u *fuser) accumulate(node int32, c float64, factor func(float64) int32, x term) int32 {
	switch {
	case x.c == u.minusOne:
		return u.add(MulSub, node, factor(c), x.node)
	case c < 0:
		return u.add(NegMulAdd, node, factor(-c), x.node)
	}
	return u.add(MulAdd, node, factor(c), x.node)
}

func (u *fuser) real(a float64) int32      { return u.constant(u.pair(a, a)) }
func (u *fuser) imaginary(b float64) int32 { return u.constant(u.pair(-b, b)) }

func (u *fuser) derivedFrom(node int32) *derived {
	if missing := int(node) + 1 - len(u.from); missing > 0 {
		u.from = append(u.from, make([]derived, missing)...)
	}
	return &u.from[node]
}

func (u *fuser) swap(node int32) int32 {
	d := u.derivedFrom(node)
	if d.swapped == 0 {
		d.swapped = u.add(Swap, node)
	}
	return d.swapped
}

// imaginaryFactors returns two factors of bi times a node. For several b it pays to fix
// the signs first, since an instruction can read a real constant from memory.
func (u *fuser) imaginaryFactors(node int32) (turned int32, factor func(b float64) int32) {
	d := u.derivedFrom(node)
	if !d.turns {
		return u.swap(node), u.imaginary
	}
	if d.turned == 0 {
		d.turned = u.add(Mul, u.swap(node), u.imaginary(1))
	}
	return d.turned, u.real
}

// settle returns the node of a term's value.
func (u *fuser) settle(t term) int32 {
	if t.c == u.one {
		return t.node
	}
	d := u.derivedFrom(t.node) // it does not move, since multiple derives nothing from later nodes
	if d.product.node == 0 || d.product.c != t.c {
		d.product = term{t.c, u.multiple(t)}
	}
	return d.product.node
}

func (u *fuser) multiple(t term) int32 {
	if u.Finite != nil {
		if t.c == u.minusOne {
			return u.add(Sub, u.zero(), t.node)
		}
		return u.add(Mul, t.node, u.constant(u.factor(t.c)))
	}
	a, b := parts(t.c)
	if b == 0 {
		return u.add(Mul, t.node, u.real(a))
	}
	node, factor := u.imaginaryFactors(t.node)
	turned := u.add(Mul, node, factor(b))
	if a == 0 {
		return turned
	}
	return u.add(MulAdd, t.node, u.real(a), turned)
}

// product returns the node of xy, where neither is known in advance.
func (u *fuser) product(x, y int32) int32 {
	if !u.isComplex() {
		return u.add(Mul, x, y)
	}
	turned := u.add(Mul, u.swap(x), u.add(Second, y))
	return u.add(MulSubAdd, x, u.add(First, y), turned)
}
