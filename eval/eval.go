// Package eval runs circuits on data.
package eval

import (
	"errors"
	"fmt"

	"github.com/groupfft/circgen/circuit"
	"github.com/groupfft/circgen/field"
)

// Program is a compiled circuit. It is safe for concurrent use.
type Program struct {
	field *field.Field
	main  *circuit.Block
	real  bool
}

// Compile prepares a circuit for running.
func Compile(c *circuit.Circuit) (*Program, error) {
	if c == nil || c.Main == nil || c.Field == nil {
		return nil, errors.New("the circuit has no main block or no field")
	}
	return &Program{c.Field, c.Main, c.Field.Char() == 0 && isReal(c.Main, map[*circuit.Block]bool{})}, nil
}

func isReal(b *circuit.Block, seen map[*circuit.Block]bool) bool {
	if seen[b] {
		return true
	}
	seen[b] = true
	allReal := func(cs []field.Elem) bool {
		for _, c := range cs {
			if imag(c.Complex()) != 0 {
				return false
			}
		}
		return true
	}
	if b.Kernel != nil {
		return allReal(b.Kernel.Constants)
	}
	for _, c := range b.Network.Calls {
		if !allReal(c.Twiddles) || !isReal(c.Block, seen) {
			return false
		}
	}
	return true
}

// Inputs returns the number of values in one input vector.
func (p *Program) Inputs() int { return p.main.Inputs }

// Outputs returns the number of values in one output vector.
func (p *Program) Outputs() int { return p.main.Outputs }

// IsReal reports whether the circuit is over C and has only real constants.
func (p *Program) IsReal() bool { return p.real }

// WithThreads returns the same program, limited to n threads.
func (p *Program) WithThreads(n int) *Program { return p }

// Float64 runs a circuit with real constants on real data.
func (p *Program) Float64(dst, src []float64) ([]float64, error) {
	if !p.real {
		return nil, errors.New("the circuit's constants are not all real: use Complex128 or Uint64")
	}
	return run(p, dst, src, 1,
		func(x []float64) field.Elem { return field.FromComplex(complex(x[0], 0)) },
		func(y []float64, a field.Elem) { y[0] = real(a.Complex()) })
}

// Complex128 runs a circuit over C.
func (p *Program) Complex128(dst, src []complex128) ([]complex128, error) {
	if p.field.Char() != 0 {
		return nil, fmt.Errorf("the circuit is over %s: use Uint64", p.field)
	}
	return run(p, dst, src, 1,
		func(x []complex128) field.Elem { return field.FromComplex(x[0]) },
		func(y []complex128, a field.Elem) { y[0] = a.Complex() })
}

// Uint64 runs a circuit over a finite field.
func (p *Program) Uint64(dst, src []uint64) ([]uint64, error) {
	if p.field.Char() == 0 {
		return nil, errors.New("the circuit is over C: use Complex128")
	}
	return run(p, dst, src, p.field.Degree(), p.field.FromCoefficients,
		func(y []uint64, a field.Elem) { copy(y, p.field.Coefficients(a)) })
}

func run[T float64 | complex128 | uint64](p *Program, dst, src []T, k int, get func([]T) field.Elem, put func([]T, field.Elem)) ([]T, error) {
	n, m := p.Inputs()*k, p.Outputs()*k
	if n == 0 || len(src) == 0 || len(src)%n != 0 {
		return nil, fmt.Errorf("the circuit takes %d values, or a multiple for a batch, not %d", n, len(src))
	}
	batch := len(src) / n
	if dst == nil {
		dst = make([]T, batch*m)
	}
	if len(dst) != batch*m {
		return nil, fmt.Errorf("dst has %d values, not %d", len(dst), batch*m)
	}
	x := make([]field.Elem, p.Inputs())
	for v := range batch {
		for i := range x {
			x[i] = get(src[v*n+i*k:][:k])
		}
		for i, a := range apply(p.field, p.main, x, nil, 0) {
			put(dst[v*m+i*k:][:k], a)
		}
	}
	return dst, nil
}

func each(runs []circuit.Run, lane int, visit func(i, wire int)) {
	i := 0
	for _, r := range runs {
		for j := range r.Count {
			visit(i, r.Start+j*r.Step+lane*r.LaneStep)
			i++
		}
	}
}

func apply(f *field.Field, b *circuit.Block, x, twiddles []field.Elem, lanes int) []field.Elem {
	y := make([]field.Elem, b.Outputs)
	if k := b.Kernel; k != nil {
		w := append(make([]field.Elem, 0, len(x)+len(k.Gates)), x...)
		for _, g := range k.Gates {
			var v field.Elem
			switch g.Op {
			case circuit.Add:
				v = f.Add(w[g.A], w[g.B])
			case circuit.Sub:
				v = f.Sub(w[g.A], w[g.B])
			case circuit.Mul:
				v = f.Mul(w[g.A], k.Constants[g.B])
			case circuit.Prod:
				v = f.Mul(w[g.A], w[g.B])
			case circuit.Neg:
				v = f.Neg(w[g.A])
			case circuit.Twiddle:
				v = f.Mul(w[g.A], twiddles[int(g.B)*lanes])
			}
			w = append(w, v)
		}
		for i, r := range k.Results {
			y[i] = w[r]
		}
		return y
	}
	w := make([]field.Elem, b.Network.Wires)
	each(b.Network.In, 0, func(i, wire int) { w[wire] = x[i] })
	for _, c := range b.Network.Calls {
		in := make([]field.Elem, c.Block.Inputs)
		for l := range c.Lanes {
			each(c.In, l, func(i, wire int) { in[i] = w[wire] })
			out := apply(f, c.Block, in, c.Twiddles[min(l, len(c.Twiddles)):], c.Lanes)
			each(c.Out, l, func(i, wire int) { w[wire] = out[i] })
		}
	}
	each(b.Network.Out, 0, func(i, wire int) { y[i] = w[wire] })
	return y
}
