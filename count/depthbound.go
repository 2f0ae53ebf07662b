package count

import (
	"math"
	"slices"

	"github.com/groupfft/circgen/circuit"
)

// Where a network is too large to trace, its depth is bounded by the longest
// chain of calls, each as deep as its block. A call is taken to wait for every
// earlier call that writes within the span of a run that it reads, which needs
// no storage for single wires. The blocks below are still traced if they can be.

// depth returns the depth of b, or with isBound an upper bound on it.
func depth(b *circuit.Block, u units, e effort) (d int, isBound bool) {
	t := &tracer{units: u, left: e, room: e.wires / 2, memos: map[*circuit.Block]*memo{}}
	if b.Kernel != nil {
		return kernelDepth(b), false
	}
	if d, ok := t.exact(b); ok {
		return d, false
	}
	return (&bounder{t, map[*circuit.Block]int{}}).chain(b.Network), true
}

type bounder struct {
	tracer *tracer
	known  map[*circuit.Block]int
}

// block bounds how much deeper an output of b is than its deepest input.
func (o *bounder) block(b *circuit.Block) int {
	d, ok := o.known[b]
	if ok {
		return d
	}
	if b.Kernel != nil {
		d = kernelDepth(b)
	} else if d, ok = o.tracer.exact(b); !ok {
		d = o.chain(b.Network)
	}
	o.known[b] = d
	return d
}

// kernelDepth returns the depth of a kernel in a lane with no free twiddle. It
// stores no inputs, of which a short file may declare very many.
func kernelDepth(b *circuit.Block) int {
	defined := make([]int32, len(b.Kernel.Gates))
	at := func(w int32) int32 {
		if int(w) < b.Inputs {
			return 0
		}
		return defined[int(w)-b.Inputs]
	}
	for i, g := range b.Kernel.Gates {
		switch g.Op {
		case circuit.Add, circuit.Sub, circuit.Prod:
			defined[i] = max(at(g.A), at(g.B)) + 1
		case circuit.Mul, circuit.Twiddle:
			defined[i] = at(g.A) + 1
		case circuit.Neg:
			defined[i] = at(g.A)
		}
	}
	var d int32
	for _, w := range b.Kernel.Results {
		d = max(d, at(w))
	}
	return int(d)
}

// chain returns the length of the longest chain of calls in n.
func (o *bounder) chain(n *circuit.Network) int {
	var cuts []int
	for _, call := range n.Calls {
		for _, s := range spans(call.Out, call.Lanes) {
			cuts = append(cuts, s.from, s.to)
		}
	}
	ready := newSkyline(cuts)
	for _, call := range n.Calls {
		d := add(ready.highest(spans(call.In, call.Lanes)), o.block(call.Block))
		ready.raise(spans(call.Out, call.Lanes), d)
	}
	return ready.highest(spans(n.Out, 1))
}

// span holds the wires w with from <= w < to.
type span struct{ from, to int }

// spans covers the wires that the runs name in any lane.
func spans(runs []circuit.Run, lanes int) []span {
	var all []span
	for _, r := range runs {
		if r.Count == 0 || lanes == 0 {
			continue
		}
		along, across := (r.Count-1)*r.Step, (lanes-1)*r.LaneStep
		s := span{r.Start + min(along, 0) + min(across, 0), r.Start + max(along, 0) + max(across, 0) + 1}
		if last := len(all) - 1; last >= 0 && s.from <= all[last].to && all[last].from <= s.to {
			all[last] = span{min(s.from, all[last].from), max(s.to, all[last].to)}
		} else {
			all = append(all, s)
		}
	}
	return all
}

// skyline gives each wire a height, which is constant between consecutive cuts.
// It is a segment tree: node i has the children 2i and 2i+1.
type skyline struct {
	cuts       []int
	everywhere []int // a height that all wires below the node have reached
	somewhere  []int // the greatest height set at or below the node
}

func newSkyline(cuts []int) *skyline {
	cuts = append(cuts, 0, math.MaxInt)
	slices.Sort(cuts)
	cuts = slices.Compact(cuts)
	return &skyline{cuts, make([]int, 4*len(cuts)), make([]int, 4*len(cuts))}
}

// visit calls f on the nodes that meet s, and goes no further than those inside it.
func (k *skyline) visit(s span, node, low, high int, f func(node int, inside bool)) {
	if s.to <= k.cuts[low] || k.cuts[high] <= s.from {
		return
	}
	inside := high-low == 1 || s.from <= k.cuts[low] && k.cuts[high] <= s.to
	f(node, inside)
	if !inside {
		mid := (low + high) / 2
		k.visit(s, 2*node, low, mid, f)
		k.visit(s, 2*node+1, mid, high, f)
	}
}

func (k *skyline) raise(spans []span, height int) {
	for _, s := range spans {
		k.visit(s, 1, 0, len(k.cuts)-1, func(node int, inside bool) {
			k.somewhere[node] = max(k.somewhere[node], height)
			if inside {
				k.everywhere[node] = max(k.everywhere[node], height)
			}
		})
	}
}

func (k *skyline) highest(spans []span) (height int) {
	for _, s := range spans {
		k.visit(s, 1, 0, len(k.cuts)-1, func(node int, inside bool) {
			height = max(height, k.everywhere[node])
			if inside {
				height = max(height, k.somewhere[node])
			}
		})
	}
	return height
}
