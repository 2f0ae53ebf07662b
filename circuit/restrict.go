// Restriction to some inputs, when the others are zero. Zeros propagate through
// gates and calls as they would in the flat circuit: no gate that is left reads a
// wire that is known to be zero, and a lane whose inputs are all zero vanishes.

package circuit

import "github.com/groupfft/circgen/field"

// Restrict returns a block with the same outputs that takes only the inputs at
// the distinct positions in live, in that order, and treats the others as 0. Steps
// and roles stay.
func (b *Block) Restrict(f *field.Field, live []Run) *Block {
	given := maskOf(live, b.Inputs)
	sp := newSpecializer(false)
	s := sp.block(b, given)
	r := s.block.withOutputsAt(s.mask, b.Outputs).withInputs(given.ranking().ofRuns(live))
	if sp.deadGates {
		return r.Prune([]Run{Span(0, r.Outputs)})
	}
	return r
}

// nonzeroWires returns the wires of a kernel that the live inputs can make nonzero.
func nonzeroWires(k *Kernel, inputs int, live bitset) bitset {
	nonzero := newBitset(inputs + len(k.Gates))
	copy(nonzero, live)
	for i, g := range k.Gates {
		reached := g.Op != Zero && nonzero.has(int(g.A))
		switch g.Op {
		case Add, Sub:
			reached = reached || nonzero.has(int(g.B))
		case Prod:
			reached = reached && nonzero.has(int(g.B))
		}
		if reached {
			nonzero.set(inputs + i)
		}
	}
	return nonzero
}

func (sp *specializer) restrictKernel(b *Block, live bitset) specialized {
	k := b.Kernel
	nonzero := nonzeroWires(k, b.Inputs, live)
	inputs, size := live.count(), nonzero.count()
	if size == b.Inputs+len(k.Gates) {
		return specialized{b, fullBitset(b.Outputs)}
	}
	r, wires := k.blank(size-inputs), make([]int32, b.Inputs+len(k.Gates))
	for i, w := range wiresOf(live.runs(), 0) {
		wires[w] = int32(i)
	}
	for i, g := range k.Gates {
		switch w := b.Inputs + i; {
		case !nonzero.has(w):
			sp.deadGates = sp.deadGates || g.Op == Prod // its other factor may be needed no more
		case g.Op.operands() == 2 && !nonzero.has(int(g.B)):
			wires[w] = wires[g.A]
		case nonzero.has(int(g.A)):
			wires[w] = r.push(inputs, g.renumbered(wires))
		case g.Op == Sub:
			wires[w] = r.push(inputs, Gate{Op: Neg, A: wires[g.B]})
		default:
			wires[w] = wires[g.B]
		}
	}
	reached := newBitset(b.Outputs)
	for i, w := range k.Results {
		if nonzero.has(int(w)) {
			reached.set(i)
			r.Results = append(r.Results, wires[w])
		}
	}
	r.dropUnusedConstants()
	return specialized{b.derive(inputs, len(r.Results), r, nil), reached}
}
