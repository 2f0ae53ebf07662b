// Specialising networks, for Prune and Restrict, which mirror each other. A mask
// on one side of a block (the near side: the outputs for Prune, the inputs for
// Restrict) gives a smaller block, and a mask on its far side. One sweep over the
// calls finds the live wires; these are then renumbered by rank. Each pair of a
// block and a mask is specialised once, and lanes with equal masks stay together
// wherever their wires stay evenly spaced.

package circuit

import (
	"encoding/binary"
	"slices"

	"github.com/groupfft/circgen/field"
)

// specialized is a block cut down to a near mask. Its far side holds the ports in
// mask: the inputs that it needs, or the outputs that can be nonzero.
type specialized struct {
	block *Block
	mask  bitset
}

type specializer struct {
	pruning   bool
	done      map[*Block]map[string]specialized
	deadGates bool // restriction has left gates that nothing reads
}

func newSpecializer(pruning bool) *specializer {
	return &specializer{pruning: pruning, done: map[*Block]map[string]specialized{}}
}

// sides turns inputs and outputs into the near and far side, and back.
func sides[T any](sp *specializer, in, out T) (near, far T) {
	if sp.pruning {
		return out, in
	}
	return in, out
}

// appendKey appends a map key for the set. It counts equal words in a row, which
// keeps the masks of large blocks short.
func (s bitset) appendKey(key []byte) []byte {
	for len(s) > 0 {
		n := 1
		for n < len(s) && s[n] == s[0] {
			n++
		}
		key, s = binary.AppendUvarint(binary.LittleEndian.AppendUint64(key, s[0]), uint64(n)), s[n:]
	}
	return key
}

func (sp *specializer) block(b *Block, near bitset) specialized {
	key := near.appendKey(nil)
	s, ok := sp.done[b][string(key)]
	switch {
	case ok:
		return s
	case b.Network != nil:
		s = sp.network(b, near)
	case sp.pruning:
		s = pruneKernel(b, near)
	default:
		s = sp.restrictKernel(b, near)
	}
	if sp.done[b] == nil {
		sp.done[b] = map[string]specialized{}
	}
	sp.done[b][string(key)] = s
	return s
}

// laneClass is the lanes of a call that have one mask.
type laneClass struct {
	mask  bitset
	lanes []Run
}

// part is a call on evenly spaced lanes of an original, with the old wire numbers.
type part struct {
	Call
	original *Call
	lanes    Run
}

func (sp *specializer) network(b *Block, nearMask bitset) specialized {
	n := b.Network
	live := newBitset(n.Wires)
	near, far := sides(sp, n.In, n.Out)
	near = picked(near, nearMask)
	for _, r := range near {
		live.add(r, 1)
	}
	parts := make([][]part, len(n.Calls))
	same := true
	for i := range n.Calls {
		if sp.pruning {
			i = len(n.Calls) - 1 - i
		}
		parts[i] = sp.call(&n.Calls[i], live)
		same = same && len(parts[i]) == 1 && parts[i][0].Block == n.Calls[i].Block && parts[i][0].Lanes == n.Calls[i].Lanes
	}
	farMask := newBitset(length(far))
	live.gather(farMask, far, 0)
	in, out := sides(sp, near, picked(far, farMask))
	inputs, outputs := length(in), length(out)
	if same && inputs == b.Inputs && outputs == b.Outputs {
		return specialized{b, farMask}
	}
	rank := live.ranking()
	cut := &Network{Wires: rank.size, In: rank.ofRuns(in), Out: rank.ofRuns(out)}
	for _, callParts := range parts {
		for _, p := range callParts {
			cut.Calls = p.appendRenumbered(cut.Calls, rank)
		}
	}
	return specialized{b.derive(inputs, outputs, nil, cut), farMask}
}

// picked returns the wires at the positions in a mask.
func picked(runs []Run, mask bitset) []Run {
	if mask.count() == length(runs) {
		return runs
	}
	return pick(runs, mask.runs())
}

// call specialises each lane by the live wires on its near side, and marks the
// wires on its far side that are live in turn.
func (sp *specializer) call(c *Call, live bitset) (parts []part) {
	near, far := sides(sp, c.In, c.Out)
	for _, class := range classify(near, c.Lanes, live) {
		s := sp.block(c.Block, class.mask)
		nearWires, farWires := picked(near, class.mask), picked(far, s.mask)
		for _, lanes := range class.lanes {
			p := part{Call{Block: s.block, Lanes: lanes.Count, Role: c.Role}, c, lanes}
			marked := onLanes(farWires, lanes)
			for _, r := range marked {
				live.add(r, lanes.Count)
			}
			p.In, p.Out = sides(sp, onLanes(nearWires, lanes), marked)
			parts = append(parts, p)
		}
	}
	return parts
}

// classify groups lanes by which of their wires are live, and leaves out those
// that have none.
func classify(runs []Run, lanes int, live bitset) (classes []*laneClass) {
	ports := length(runs)
	if !slices.ContainsFunc(runs, func(r Run) bool { return live.present(r, lanes) >= 0 }) {
		return nil
	}
	if !slices.ContainsFunc(runs, func(r Run) bool { return live.absent(r, lanes) >= 0 }) {
		return []*laneClass{{fullBitset(ports), []Run{Span(0, lanes)}}}
	}
	byMask := map[string]*laneClass{}
	mask := newBitset(ports)
	var key []byte
	for l := range lanes {
		if live.gather(mask, runs, l); mask.count() == 0 {
			continue
		}
		key = mask.appendKey(key[:0])
		class := byMask[string(key)]
		if class == nil {
			class = &laneClass{mask: slices.Clone(mask)}
			byMask[string(key)], classes = class, append(classes, class)
		}
		class.lanes = AppendRun(class.lanes, Span(l, 1))
	}
	return classes
}

// onLanes returns the wires of some evenly spaced lanes, which it numbers from 0.
func onLanes(runs []Run, lanes Run) []Run {
	if lanes.Start == 0 && lanes.Step == 1 {
		return runs
	}
	moved := make([]Run, len(runs))
	for i, r := range runs {
		moved[i] = Run{r.Start + lanes.Start*r.LaneStep, r.Count, r.Step, r.LaneStep * lanes.Step}
	}
	return moved
}

// appendRenumbered appends the part's calls on ranked wires: a new one wherever
// the ranks of its lanes stop being evenly spaced.
func (p part) appendRenumbered(calls []Call, rank *ranking) []Call {
	for first := 0; first < p.Lanes; {
		c := Call{Block: p.Block, Role: p.Role}
		// Trying all remaining lanes each time would be quadratic where calls come out short.
		for tried := 0; c.Lanes == tried && first+tried < p.Lanes; {
			tried = min(16*(tried+1), p.Lanes-first)
			c.In, c.Lanes = rank.ofLanes(p.In, first, tried)
			c.Out, c.Lanes = rank.ofLanes(p.Out, first, c.Lanes)
		}
		c.Twiddles = p.original.twiddlesOf(Run{Start: p.lanes.Start + first*p.lanes.Step, Count: c.Lanes, Step: p.lanes.Step})
		calls, first = append(calls, c), first+c.Lanes
	}
	return calls
}

// ofLanes returns the ranks of the runs' wires from a first lane on, and for how
// many lanes, at most the given number, they hold.
func (r *ranking) ofLanes(runs []Run, first, lanes int) ([]Run, int) {
	var ranks []Run
	for _, run := range runs {
		if run.Start += first * run.LaneStep; run.Count == 0 {
			continue
		}
		if r.gapless(run, lanes) {
			run.Start = r.of(run.Start)
			ranks = AppendRun(ranks, run)
			continue
		}
		for i, w := 0, run.Start; i < run.Count; i, w = i+1, w+run.Step {
			row := Span(r.of(w), 1)
			if lanes > 1 {
				row.LaneStep = r.of(w+run.LaneStep) - row.Start
				lanes = r.evenlySpaced(w, run.LaneStep, lanes)
			}
			ranks = AppendRun(ranks, row)
		}
	}
	return ranks, lanes
}

// evenlySpaced returns how many of the n members w, w+step, ... have evenly
// spaced ranks, for n above 1.
func (r *ranking) evenlySpaced(w, step, n int) int {
	if r.gapless(Run{Start: w, Count: n, Step: step}, 1) {
		return n
	}
	start := r.of(w)
	gap := r.of(w+step) - start
	for l := 2; l < n; l++ {
		if r.of(w+l*step) != start+l*gap {
			return l
		}
	}
	return n
}

// twiddlesOf returns the table of twiddles for some of the call's lanes.
func (c *Call) twiddlesOf(lanes Run) []field.Elem {
	if len(c.Twiddles) == 0 || lanes.Count == c.Lanes {
		return c.Twiddles
	}
	table := make([]field.Elem, 0, len(c.Twiddles)/c.Lanes*lanes.Count)
	for row := range slices.Chunk(c.Twiddles, c.Lanes) {
		for l := range lanes.Count {
			table = append(table, row[lanes.Start+l*lanes.Step])
		}
	}
	return table
}
