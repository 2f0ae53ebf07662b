// Expansion, for blocks that fit the cache. Calls are opened down to the blocks
// that are best run as tapes. All uses of one of those at one depth become the
// lanes of a sweep, and all wiring becomes the tables of its loads and stores.

package engine

import (
	"slices"

	"github.com/groupfft/circgen/circuit"
	"github.com/groupfft/circgen/internal/simd"
	"github.com/groupfft/circgen/internal/tape"
)

// expandable returns how many lanes of a block may be expanded together.
func (p *planner) expandable(b *block) int {
	return min(p.expandWords/(p.Words*max(b.Inputs, b.Outputs, 1)), int(p.expandCopies/b.copies))
}

// expansion numbers the inputs, and then the outputs of each use of a tape.
type expansion struct {
	*planner
	whole  map[*block]bool
	groups []*group
	index  map[groupKey]*group
	maker  []*group // of each value; nil for an input
}

type groupKey struct {
	*block
	stage int
}

// group is the lanes of one sweep.
type group struct {
	groupKey
	in       []int32   // the inputs of lane 0, of lane 1, ...
	out      []int32   // the first output of each lane
	twiddles []address // twiddle 0 of each lane; laneStep leads to twiddle 1
	buffer             // for the outputs, a row of lanes for each
}

func (p *planner) expand(b *block, lanes int) *routine {
	x := &expansion{planner: p, whole: p.leaves(b, lanes), index: map[groupKey]*group{}, maker: make([]*group, b.Inputs*lanes)}
	results := x.call(b, &circuit.Call{Lanes: lanes}, tape.Sequence(0, b.Inputs*lanes))
	addresses, stages := x.place(results)
	for _, g := range x.groups {
		in := func(port, lane int) address {
			if port < g.Inputs {
				return addresses[g.in[lane*g.Inputs+port]]
			}
			a := g.twiddles[lane]
			return address{space: twiddles, at: a.at + (port-g.Inputs)*a.laneStep}
		}
		out := func(port, lane int) address { return addresses[int(g.out[lane])+port] }
		stages[g.stage].tasks = append(stages[g.stage].tasks, p.newSweep(g.block, len(g.out), false, in, out))
	}

	// What is left are outputs that repeat an input or another output.
	rest := &shuffle{words: p.Words, dense: output}
	for i, value := range results {
		if a := addresses[value]; a != (address{space: output, at: i * p.Words}) {
			rest.add(i, a, 1, 0)
		}
	}
	last := &stages[len(stages)-1]
	last.tasks = p.appendShuffle(last.tasks, rest)
	return p.newRoutine(stages)
}

// leaves decides which blocks become tapes. Callers come first, so that a block
// is judged with the lanes that all of them give it.
func (p *planner) leaves(top *block, lanes int) map[*block]bool {
	whole, uses, waiting := map[*block]bool{}, map[*block]int{top: lanes}, []*block{top}
	for len(waiting) > 0 {
		b := waiting[len(waiting)-1]
		waiting = waiting[:len(waiting)-1]
		if whole[b] = p.choose(b, uses[b]).whole; whole[b] || b.gates == 0 {
			continue
		}
		for _, c := range b.callees {
			if at, known := slices.BinarySearchFunc(waiting, c.rank, func(b *block, rank int) int { return b.rank - rank }); !known {
				waiting = slices.Insert(waiting, at, c.block)
			}
			uses[c.block] += uses[b] * c.lanes
		}
	}
	return whole
}

// call returns the outputs of all lanes of a call, given their inputs.
func (x *expansion) call(b *block, c *circuit.Call, in []int32) []int32 {
	if x.whole[b] {
		return x.join(b, c, in)
	}
	out := make([]int32, 0, b.Outputs*c.Lanes)
	if b.gates == 0 {
		sources := x.tapeOf(b).Results
		for lane := range c.Lanes {
			for _, w := range sources {
				out = append(out, in[lane*b.Inputs+int(w)])
			}
		}
		return out
	}
	wires := make([]int32, b.Network.Wires)
	var ports []int32
	for lane := range c.Lanes {
		tape.Write(wires, b.Network.In, 0, in[lane*b.Inputs:])
		for i := range b.Network.Calls {
			inner := &b.Network.Calls[i]
			ports = ports[:0]
			for l := range inner.Lanes {
				ports = tape.Read(ports, wires, inner.In, l)
			}
			results := x.call(x.blocks[inner.Block], inner, ports)
			for l := range inner.Lanes {
				tape.Write(wires, inner.Out, l, results[l*inner.Block.Outputs:])
			}
		}
		out = tape.Read(out, wires, b.Network.Out, 0)
	}
	return out
}

// join adds the lanes of a call to the earliest sweep that can take them all.
func (x *expansion) join(b *block, c *circuit.Call, in []int32) []int32 {
	key := groupKey{block: b}
	for _, value := range in {
		if g := x.maker[value]; g != nil {
			key.stage = max(key.stage, g.stage+1)
		}
	}
	for _, value := range in {
		if g := x.maker[value]; g != nil {
			g.dies = max(g.dies, key.stage)
		}
	}
	g := x.index[key]
	if g == nil {
		g = &group{groupKey: key, buffer: buffer{born: key.stage, dies: key.stage}}
		x.index[key], x.groups = g, append(x.groups, g)
	}
	g.in = append(g.in, in...)
	first := len(x.maker)
	for lane := range c.Lanes {
		g.out = append(g.out, int32(first+lane*b.Outputs))
		if b.twiddles() > 0 {
			g.twiddles = append(g.twiddles, address{at: x.twiddlesOf(c) + lane*x.Words, laneStep: c.Lanes * x.Words})
		}
	}
	for range b.Outputs * c.Lanes {
		x.maker = append(x.maker, g)
	}
	return tape.Sequence(first, b.Outputs*c.Lanes)
}

// place gives each value its address, and returns the stages, with one to spare
// at the end. A result goes straight to the output.
func (x *expansion) place(results []int32) ([]address, []stage) {
	addresses := make([]address, len(x.maker))
	depth := 0
	for _, g := range x.groups {
		depth = max(depth, g.stage+1)
	}
	final := depth
	for i, value := range results {
		if g := x.maker[value]; g != nil && addresses[value].space != output {
			addresses[value], final = address{space: output, at: i * x.Words}, min(final, g.stage)
		}
	}
	for i := 0; i < len(x.maker) && x.maker[i] == nil; i++ {
		addresses[i].at = i * x.Words
	}

	var buffers []*buffer
	for _, g := range x.groups {
		for port := range g.Outputs {
			if g.needsRow(addresses, port) {
				g.words += x.pitch(g)
			}
		}
		if g.words > 0 {
			buffers = append(buffers, &g.buffer)
		}
	}
	stages := make([]stage, depth+1)
	place(buffers, stages, len(results)*x.Words, final)
	for _, g := range x.groups {
		row := g.address
		for port := range g.Outputs {
			if !g.needsRow(addresses, port) {
				continue
			}
			for lane, first := range g.out {
				if a := &addresses[int(first)+port]; a.space != output {
					*a = row.plus(lane * x.Words)
				}
			}
			row = row.plus(x.pitch(g))
		}
	}
	return addresses, stages
}

// needsRow reports whether in some lane an output of the group is not a result.
func (g *group) needsRow(addresses []address, port int) bool {
	return slices.ContainsFunc(g.out, func(first int32) bool { return addresses[int(first)+port].space != output })
}

// pitch returns the words in a row of a group's buffer. Long rows start cache lines.
func (x *expansion) pitch(g *group) int {
	words := len(g.out) * x.Words
	if words > 4*simd.Vector {
		return roundUp(words, simd.Vector)
	}
	return words
}
