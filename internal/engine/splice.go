// Splicing, before a large network is laid out. Networks that it calls once are
// opened, so that their buffers can share memory with its own. Then calls that
// feed each other lane by lane are joined, so that a lane passes through both
// while it is in the cache.

package engine

import (
	"slices"

	"github.com/groupfft/circgen/circuit"
)

// mostCalls stops splicing, which could otherwise grow exponentially.
const mostCalls = 1024

// spliced returns a network that computes b. It may leave some wires unused.
func (p *planner) spliced(b *block) *circuit.Network {
	if b.Kernel != nil {
		in, out := []circuit.Run{circuit.Span(0, b.Inputs)}, []circuit.Run{circuit.Span(b.Inputs, b.Outputs)}
		return &circuit.Network{In: in, Calls: []circuit.Call{{Block: b.Block, Lanes: 1, In: in, Out: out}}, Out: out}
	}
	if len(b.Network.Calls) > mostCalls {
		return b.Network
	}
	n := *b.Network
	n.Calls = slices.Clone(n.Calls)
	for i, opened := 0, 0; i < len(n.Calls) && opened < mostCalls; i++ {
		if calls, ok := p.open(&n, n.Calls[i]); ok {
			n.Calls = slices.Replace(n.Calls, i, i+1, calls...)
			i, opened = i-1, opened+1+len(calls)
		}
	}
	for i := len(n.Calls) - 2; i >= 0; i-- {
		if feeds(&n, i) {
			n.Calls = slices.Replace(n.Calls, i, i+2, p.chain(n.Calls[i], n.Calls[i+1]))
		}
	}
	return &n
}

// span returns the wires of a list of runs, if they are consecutive.
func span(runs []circuit.Run) (interval, bool) {
	if len(runs) != 1 || runs[0].Count == 0 || runs[0].Step != 1 {
		return interval{}, false
	}
	return interval{runs[0].Start, runs[0].Start + runs[0].Count}, true
}

// open returns the calls of c's block on the wires of n, which gains some.
func (p *planner) open(n *circuit.Network, c circuit.Call) ([]circuit.Call, bool) {
	inner := c.Block.Network
	if c.Lanes > 1 || inner == nil || len(inner.Calls) > mostCalls || p.expandable(p.blocks[c.Block]) > 0 {
		return nil, false
	}
	var spans [4]interval
	for i, runs := range [][]circuit.Run{inner.In, inner.Out, c.In, c.Out} {
		var ok bool
		if spans[i], ok = span(runs); !ok {
			return nil, false
		}
	}
	// Each run must lie in the inputs, in the outputs or in neither.
	regions := cut(inner)
	isRegion := func(v interval) bool {
		return slices.ContainsFunc(regions, func(g region) bool { return g.interval == v })
	}
	if spans[0] == spans[1] || !isRegion(spans[0]) || !isRegion(spans[1]) {
		return nil, false
	}
	outer := func(runs []circuit.Run) []circuit.Run {
		runs = slices.Clone(runs)
		for i, r := range runs {
			shift := n.Wires
			for side, v := range spans[:2] {
				if v.lo <= r.Start && r.Start < v.hi {
					shift = spans[2+side].lo - v.lo
				}
			}
			runs[i].Start += shift
		}
		return runs
	}
	calls := slices.Clone(inner.Calls)
	for i, c := range calls {
		calls[i].In, calls[i].Out = outer(c.In), outer(c.Out)
	}
	n.Wires += inner.Wires
	return calls, true
}

// feeds reports whether each lane of call i goes to the same lane of the next
// call, and nowhere else.
func feeds(n *circuit.Network, i int) bool {
	a, b := n.Calls[i], n.Calls[i+1]
	if _, ok := span(a.Out); !ok || a.Lanes == 1 || a.Lanes != b.Lanes || !slices.Equal(a.Out, b.In) || len(a.Twiddles)+len(b.Twiddles) > 0 {
		return false
	}
	between := hull(a.Out[0], a.Lanes)
	reads := func(runs []circuit.Run, lanes int) bool {
		return slices.ContainsFunc(runs, func(r circuit.Run) bool {
			h := hull(r, lanes)
			return h.lo < between.hi && between.lo < h.hi
		})
	}
	return !reads(n.Out, 1) && !slices.ContainsFunc(n.Calls[i+2:], func(c circuit.Call) bool { return reads(c.In, c.Lanes) })
}

// chain returns one call that does a and then b in each lane.
func (p *planner) chain(a, b circuit.Call) circuit.Call {
	wires := 0
	fresh := func(count int) []circuit.Run {
		wires += count
		return []circuit.Run{circuit.Span(wires-count, count)}
	}
	in, between, out := fresh(a.Block.Inputs), fresh(a.Block.Outputs), fresh(b.Block.Outputs)
	both := &circuit.Block{Inputs: a.Block.Inputs, Outputs: b.Block.Outputs, Network: &circuit.Network{
		Wires: wires, In: in, Out: out,
		Calls: []circuit.Call{{Block: a.Block, Lanes: 1, In: in, Out: between}, {Block: b.Block, Lanes: 1, In: between, Out: out}},
	}}
	p.survey(both)
	return circuit.Call{Block: both, Lanes: a.Lanes, In: a.In, Out: b.Out}
}
