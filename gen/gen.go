// Package gen compiles a finite group into a circuit for its Fourier transform.
// It never sees data.
//
// The default method searches the double-coset lift, its chains of subgroups, and
// the reductions of Umans, "Fast generalized DFTs for all finite groups", for the
// fewest operations. Each can also be asked for by name.
package gen

import (
	"context"
	"io"
	"math"

	"github.com/groupfft/circgen/circuit"
	"github.com/groupfft/circgen/groups"
	"github.com/groupfft/circgen/internal/format/draw"
	"github.com/groupfft/circgen/internal/group/groupfile"
	"github.com/groupfft/circgen/internal/rep/irreps"
	"github.com/groupfft/circgen/internal/synth/matmul"
	"github.com/groupfft/circgen/reps"
)

// Circuit returns the circuit for g that the options describe. The same
// arguments always give the same circuit.
func Circuit(ctx context.Context, g *groups.Group, opt Options) (*circuit.Circuit, error) {
	if opt.overReals() {
		return realOnGroup(ctx, g, opt)
	}
	return compile(ctx, g, opt, func(c *compiler) (*circuit.Circuit, error) {
		result, _, err := c.circuit()
		return result, err
	})
}

// Irreps returns the irreps in the basis of the circuit that Circuit builds from
// the same arguments. It returns all of them, whatever Keep says.
func Irreps(ctx context.Context, g *groups.Group, opt Options) (*reps.Set, error) {
	if opt.overReals() {
		return realIrreps(ctx, g, opt)
	}
	return compile(ctx, g, opt, func(c *compiler) (*reps.Set, error) {
		if c.Basis == nil && c.Method == Auto && !c.hasSubgroups() && !c.AnyBasis && irreps.HasPartitions(c.group) {
			return (*reps.Set)(irreps.Default(c.env.Forest)), nil // Young's, so there is no need to build the circuit
		}
		_, set, err := c.forward()
		return (*reps.Set)(set), err
	})
}

// WriteBratteli writes, in Graphviz's DOT language, the Bratteli diagram of the
// subgroup chain of the circuit that Circuit builds from the same arguments.
func WriteBratteli(ctx context.Context, w io.Writer, g *groups.Group, opt Options) error {
	levels, err := compile(ctx, g, opt, (*compiler).bratteli)
	if err != nil {
		return err
	}
	return draw.Bratteli(w, g.Name(), levels)
}

// circuit returns the finished circuit, and all irreps in its basis.
func (c *compiler) circuit() (*circuit.Circuit, *irreps.Set, error) {
	if len(c.Keep) > 0 && irreps.HasPartitions(c.group) {
		// Young's labels are known before the long work.
		if _, _, err := keep(c.group.Name(), header(irreps.Default(c.env.Forest)), c.Keep); err != nil {
			return nil, nil, err
		}
	}
	forward, set, err := c.forward()
	if err != nil {
		return nil, nil, err
	}
	kept, entries, err := keep(c.group.Name(), header(set), c.Keep)
	if err != nil {
		return nil, nil, err
	}
	var main *circuit.Block
	switch c.Transform {
	case circuit.Forward:
		main = c.inInputOrder(forward)
		if entries != nil {
			main = main.Prune(entries).Polish(c.env.Field)
		}
	case circuit.Inverse:
		main = c.inOutputOrder(c.env.Inverse(forward))
		if entries != nil {
			main = main.Restrict(c.env.Field, entries)
		}
	case circuit.Convolve:
		main = c.convolve(forward)
	}
	return &circuit.Circuit{
		Group: c.group.Name(), Definition: groupfile.Definition(c.group), Order: c.group.Order(),
		Field: c.env.Field, Transform: c.Transform, Irreps: kept, Basis: c.basisKind(),
		Omega: omega(main), Main: main,
	}, set, nil
}

// omega returns the exponent of the fastest matrix multiplication in a block.
func omega(b *circuit.Block) float64 {
	if matmul.StrassenOps(b) > 0 {
		return math.Log2(7)
	}
	return 3
}
