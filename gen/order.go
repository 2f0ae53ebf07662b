package gen

import (
	"slices"

	"github.com/groupfft/circgen/circuit"
	"github.com/groupfft/circgen/internal/bailout"
	"github.com/groupfft/circgen/internal/group/finite"
	"github.com/groupfft/circgen/internal/memory"
	"github.com/groupfft/circgen/internal/synth"
	"github.com/groupfft/circgen/internal/synth/wiring"
)

// From a transform's own layout to the documented order of the elements.

// inInputOrder returns the block of t with its inputs in the documented order.
func (c *compiler) inInputOrder(t *synth.Transform) *circuit.Block {
	if byLastValues(c.group, t.Layout) {
		return wiring.Compose("main", lastValuesFirst(c.group.Degree()), t.Block)
	}
	return wiring.Permute(t.Block, positions(c.group, t.Layout), nil)
}

// inOutputOrder returns the block of an inverse transform with its outputs in
// the documented order.
func (c *compiler) inOutputOrder(t *synth.Transform) *circuit.Block {
	if byLastValues(c.group, t.Layout) {
		return wiring.Compose("main", t.Block, c.env.Transpose(lastValuesFirst(c.group.Degree())))
	}
	return wiring.Permute(t.Block, nil, positions(c.group, t.Layout))
}

// positions returns, for each element in the documented order, its place in a layout.
func positions(g *finite.Group, l synth.Layout) []circuit.Run {
	if err := memory.Need(bytesPerPosition*float64(g.Order()), "the input order of "+g.Name()); err != nil {
		bailout.Fail("%w", err)
	}
	index := g.Indices()
	place := make([]int, g.Order())
	for i, x := range l.All(g) {
		place[index[x]] = i
	}
	return wiring.Runs(place, 0)
}

// byLastValues reports whether l lists a large symmetric group by decreasing
// last value, then by decreasing last value but one, and so on.
func byLastValues(g *finite.Group, l synth.Layout) bool {
	n := g.Degree()
	if !g.IsSymmetric() || g.Order() < minNestedOrder || len(l) != n-1 {
		return false
	}
	for level, transversal := range l {
		last := n - level - 1
		if len(transversal) != last+1 {
			return false
		}
		for i, t := range transversal {
			images := g.Perm(t)
			others := slices.Concat(images[:last], images[last+1:])
			if int(images[last]) != last-i || !slices.IsSorted(others) {
				return false
			}
		}
	}
	return true
}
