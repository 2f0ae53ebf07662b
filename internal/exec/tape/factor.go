// Factoring, while complex constants are fused. Where two products meet, one constant stays
// pending for the next sum: ax + by = a(x + (b/a)y).

package tape

import (
	"math/cmplx"

	"github.com/groupfft/circgen/field"
)

// isAxial reports whether a constant in characteristic 0 is real or imaginary.
func isAxial(c field.Elem) bool {
	a, b := parts(c)
	return a == 0 || b == 0
}

// divides reports whether a sum may be divided by the constant c of one of its terms, given
// that of the other. Both c and the quotient must be moderate, so that nothing overflows, and a
// circuit whose constants are small integers must stay exact on integers.
func divides(c, other complex128) bool {
	isWithin := func(z complex128, most float64) bool { return 1/most <= cmplx.Abs(z) && cmplx.Abs(z) <= most }
	isShort := func(z complex128) bool { return complex128(complex64(z)) == z }
	quotient := other / c
	return isWithin(c, mostPending) && isWithin(quotient, mostQuotient) && (isShort(quotient) || !isShort(c) || !isShort(other))
}

// simplified returns a term whose constant is real or imaginary, so that it costs each
// reader one instruction.
func (u *fuser) simplified(t term) term {
	if !u.isComplex() || isAxial(t.c) {
		return t
	}
	if a, b := parts(t.c); divides(complex(a, 0), complex(0, b)) {
		return u.factored(term{constant(a, 0), t.node}, term{constant(0, b), t.node})
	}
	return term{u.one, u.settle(t)}
}

func constant(a, b float64) field.Elem { return field.FromComplex(complex(a, b)) }

// factored returns x + y with the constant of x still pending.
func (u *fuser) factored(x, y term) term {
	y.c = field.FromComplex(y.c.Complex() / x.c.Complex())
	return u.scaled(x.c, u.sum(term{u.one, x.node}, y))
}

// factoredSum returns x + y, which is turned if it is next multiplied by a constant that is not real.
// If neither constant is real, and one wire has no other reader, its constant stays pending.
// With real ones that costs more new constants than it saves products.
func (u *fuser) factoredSum(x, y wire, turned bool) term {
	if sum, ok := u.conjugateSum(x.written, y.written, turned); ok {
		return sum
	}
	if x.shared && y.shared || !u.needsTurning(x.term) || !u.needsTurning(y.term) || x.c == y.c || x.c == u.field.Neg(y.c) {
		return u.sum(x.term, y.term)
	}
	if x.shared || !y.shared && !isAxial(x.c) {
		x, y = y, x
	}
	if x.term = u.simplified(x.term); divides(x.c.Complex(), y.c.Complex()) {
		return u.factored(x.term, y.term)
	}
	return u.sum(x.term, y.term)
}

// needsTurning reports whether a term has a constant that is not real, and is still to be computed.
func (u *fuser) needsTurning(t term) bool {
	return imag(t.c.Complex()) != 0 && u.derivedFrom(t.node).product.c != t.c
}

// conjugateSum finds (a + bi)x + (a - bi)y = a(x + y) + bi(x - y), and the like with -y. The constant
// that stays pending is the one that the sum's readers make real. The two halves of a
// butterfly of the split radix then share all but one instruction each.
func (u *fuser) conjugateSum(x, y term, turned bool) (sum term, ok bool) {
	a, b := parts(x.c)
	if isAxial(x.c) || y.c != constant(a, -b) && y.c != constant(-a, b) || !divides(complex(a, 0), complex(0, b)) || !divides(complex(0, b), complex(a, 0)) {
		return term{}, false
	}
	nodes, known := u.butterflies[[2]int32{x.node, y.node}]
	if !known {
		nodes = [2]int32{u.add(Add, x.node, y.node), u.add(Sub, x.node, y.node)}
		u.butterflies[[2]int32{x.node, y.node}] = nodes
	}
	if y.c == constant(-a, b) {
		nodes[0], nodes[1] = nodes[1], nodes[0]
	}
	even, odd := term{constant(a, 0), nodes[0]}, term{constant(0, b), nodes[1]}
	if turned {
		return u.factored(odd, even), true
	}
	return u.factored(even, odd), true
}
