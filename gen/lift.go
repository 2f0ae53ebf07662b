package gen

import (
	"encoding/binary"
	"fmt"
	"slices"

	"github.com/groupfft/circgen/circuit"
	"github.com/groupfft/circgen/field"
	"github.com/groupfft/circgen/internal/lift"
	"github.com/groupfft/circgen/internal/tower"
)

// The double-coset lift as a transform. With g = t*h, F(r) is the sum over t of
// r(t) F_t, where F_t is an H-transform. Each column of an irrep s of H is then
// one lane of Lift(G, H, s), which package lift emits as one kernel.

// deferral says which scales a transform may leave to its caller. A scale left
// pending saves its multiplication, since the next sum absorbs it.
type deferral int

const (
	exact     deferral  = iota
	byRow               // one for each row of each matrix: the caller's columns stay alike
	byEntry             // one for each output: each of the caller's columns needs its own kernel
	maxFlatly = 1 << 13 // the largest order of such a caller
)

// deferralUnder returns what the step to a group of this order can absorb.
func deferralUnder(order int) deferral {
	if order <= maxFlatly {
		return byEntry
	}
	return byRow
}

type chainKey struct {
	tower *tower.Tower
	mode  deferral
}

// chain returns the transform that lifts along a tower, down to its first
// abelian subgroup.
func (c *compiler) chain(t *tower.Tower, mode deferral) *transform {
	if t.Group.IsAbelian() {
		mode = exact
	}
	key := chainKey{t, mode}
	if c.chains[key] == nil {
		if t.Group.IsAbelian() {
			c.chains[key] = c.abelian(t)
		} else {
			c.chains[key] = c.liftStep(t, mode)
		}
	}
	return c.chains[key]
}

// columns is a run of columns of one irrep of H that share a kernel.
type columns struct {
	irrep, first int
	factors      []field.Elem // each column's pending scales over the first one's
	lift         *lift.Map
	builder      *circuit.Builder
	outputs      [][]circuit.Value // for each place
	kernel       *circuit.Block
}

func (c *compiler) liftStep(t *tower.Tower, mode deferral) *transform {
	sub := c.chain(t.Sub, deferralUnder(t.Group.Order()))
	c.Progress(fmt.Sprintf("lifting from order %d to %d", t.Sub.Group.Order(), t.Group.Order()))
	l := c.lifts.Of(t, t.Sub)
	from, to := offsets(t.Sub), offsets(t)
	parts := c.shareColumns(l, sub, from, mode)
	c.inParallel(len(parts), func(i int) { c.emit(parts[i], len(l.Reps), sub, from) })
	scales := c.chooseScales(l, t, parts, mode)
	c.inParallel(len(parts), func(i int) {
		p := parts[i]
		var outputs []circuit.Value
		for k, place := range l.Places[p.irrep] {
			for row, v := range p.outputs[k] {
				if scales != nil {
					v = p.builder.Scale(c.field.Inv(scales[to[place.Irrep]+row*t.Dim(place.Irrep)+place.Offset+p.first]), v)
				}
				outputs = append(outputs, v)
			}
		}
		p.kernel, p.builder, p.outputs = p.builder.Block(fmt.Sprintf("lift%d", t.Group.Order()), outputs), nil, nil
	})

	order, size := t.Group.Order(), t.Sub.Group.Order()
	n := c.newNetwork(order)
	middle := n.callTransform(sub, "H", len(l.Reps), consecutive(0, size))
	end := n.fresh(order)
	var wiring circuit.Call // all kernels that have no gates, as one call
	for _, p := range parts {
		d := t.Sub.Dim(p.irrep)
		call := circuit.Call{Block: c.intern(p.kernel), Lanes: len(p.factors)}
		for coset := range l.Reps {
			call.In = circuit.AppendRun(call.In, interleaved(middle+coset*size+from[p.irrep]+p.first, d, d))
		}
		for _, place := range l.Places[p.irrep] {
			dim := t.Dim(place.Irrep)
			call.Out = circuit.AppendRun(call.Out, interleaved(end+to[place.Irrep]+place.Offset+p.first, dim, dim))
		}
		if len(p.kernel.Kernel.Gates) > 0 || call.Lanes > 1 {
			n.add(call)
			continue
		}
		in := expand(call.In)
		for _, w := range p.kernel.Kernel.Results {
			wiring.In = circuit.AppendRun(wiring.In, circuit.Span(in[w], 1))
		}
		wiring.Out, wiring.Lanes = append(wiring.Out, call.Out...), wiring.Lanes+len(in)
	}
	if wiring.Lanes > 0 {
		wiring.Block, wiring.Lanes = c.newNetwork(wiring.Lanes).block("wires", nil, circuit.Span(0, wiring.Lanes)), 1
		n.add(wiring)
	}
	block := n.block(fmt.Sprintf("dft%d", order), step(Lift, t.Group, t.Sub.Group), circuit.Span(end, order))
	return &transform{block: block, layout: append(layout{l.Reps}, sub.layout...), system: t, tower: t, scales: scales}
}

// expand lists the wires of the first lane.
func expand(list []circuit.Run) (wires []int) {
	for _, r := range list {
		for i := range r.Count {
			wires = append(wires, r.Start+i*r.Step)
		}
	}
	return wires
}

// shareColumns groups the columns of each irrep of H, the largest irreps first.
// Columns share a kernel if their pending scales are equal, or proportional when
// the factor can be passed on.
func (c *compiler) shareColumns(l *lift.Lift, sub *transform, from []int, mode deferral) (parts []*columns) {
	f := c.field
	for s := range sub.tower.Irreps {
		c.poll()
		d, m := sub.tower.Dim(s), l.For(s)
		var last *columns
		for j := range d {
			factor, shares := f.One(), j > 0
			if shares && sub.scales != nil {
				scales := sub.scales[from[s]:]
				if mode == byEntry {
					factor = f.Div(scales[j], scales[last.first])
				}
				for row := 0; row < d && shares; row++ {
					shares = f.Near(scales[row*d+j], f.Mul(factor, scales[row*d+last.first]))
				}
			}
			if !shares {
				last, factor = &columns{irrep: s, first: j, lift: m}, f.One()
				parts = append(parts, last)
			}
			last.factors = append(last.factors, factor)
		}
	}
	slices.SortStableFunc(parts, func(a, b *columns) int { return len(b.factors) - len(a.factors) })
	return parts
}

func (c *compiler) emit(p *columns, cosets int, sub *transform, from []int) {
	d := sub.tower.Dim(p.irrep)
	p.builder = circuit.NewBuilder(c.field, cosets*d)
	vectors := make([][]circuit.Value, cosets)
	for t := range vectors {
		vectors[t] = make([]circuit.Value, d)
		for row := range d {
			vectors[t][row] = p.builder.Input(t*d + row)
			if sub.scales != nil {
				vectors[t][row] = p.builder.Scale(sub.scales[from[p.irrep]+row*d+p.first], vectors[t][row])
			}
		}
	}
	p.outputs = p.lift.Apply(p.builder, vectors)
}

// chooseScales returns the scale to leave pending on each output. By row, the
// kernel with the most lanes decides, and the others multiply to match it.
func (c *compiler) chooseScales(l *lift.Lift, t *tower.Tower, parts []*columns, mode deferral) []field.Elem {
	if mode == exact {
		return nil
	}
	to := offsets(t)
	scales := make([]field.Elem, t.Group.Order())
	for _, p := range parts {
		for k, place := range l.Places[p.irrep] {
			dim := t.Dim(place.Irrep)
			for i, v := range p.outputs[k] {
				row := scales[to[place.Irrep]+i*dim:][:dim]
				_, scale := p.builder.Defer(v)
				scale = unsigned(c.field, scale)
				switch {
				case mode == byEntry:
					for j, factor := range p.factors {
						row[place.Offset+p.first+j] = c.field.Mul(scale, factor)
					}
				case row[0] == field.Elem{}:
					for j := range row {
						row[j] = scale
					}
				}
			}
		}
	}
	return scales
}

// unsigned picks one of a and -a. Signs are free, and would keep columns apart.
func unsigned(f *field.Field, a field.Elem) field.Elem {
	if f.Char() == 0 {
		// The line is slanted so that no common constant lies on it.
		if z := a.Complex(); real(z)+0.123*imag(z) < 0 {
			return f.Neg(a)
		}
	} else if slices.Compare(f.Coefficients(a), f.Coefficients(f.Neg(a))) > 0 {
		return f.Neg(a)
	}
	return a
}

// intern returns one block for all equal small kernels, of which solvable groups
// have thousands.
func (c *compiler) intern(b *circuit.Block) *circuit.Block {
	if len(b.Kernel.Gates) > 256 {
		return b
	}
	key := kernelKey(c.field, b)
	if c.kernels[key] == nil {
		c.kernels[key] = b
	}
	return c.kernels[key]
}

func kernelKey(f *field.Field, b *circuit.Block) string {
	key := binary.AppendUvarint(nil, uint64(b.Inputs))
	for _, g := range b.Kernel.Gates {
		key = binary.AppendUvarint(binary.AppendUvarint(append(key, byte(g.Op)), uint64(g.A)), uint64(g.B))
	}
	key = append(key, 0xff)
	for _, w := range b.Kernel.Results {
		key = binary.AppendUvarint(key, uint64(w))
	}
	for _, a := range b.Kernel.Constants {
		key = f.Append(append(key, ' '), a)
	}
	return string(key)
}
