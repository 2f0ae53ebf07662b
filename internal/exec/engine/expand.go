// Expansion. Calls are opened down to the blocks that are best run as tapes, and
// every value gets a number. All uses of one tape at one depth form a group, whose
// lanes will share passes. The wiring between them is left in the numbers.

package engine

import (
	"slices"

	"github.com/groupfft/circgen/circuit"
	"github.com/groupfft/circgen/internal/exec/machine"
	"github.com/groupfft/circgen/internal/exec/tape"
)

// isExpandable leaves out a block that is better served by one routine, run again and again.
func (c *compiler) isExpandable(b *block, lanes int) bool {
	return !b.reuses && lanes*b.size()*c.Words <= c.expandWords && float64(lanes)*b.copies <= c.expandCopies
}

// expansion numbers the inputs, and then the outputs of each use of a tape.
type expansion struct {
	*compiler
	whole    map[*block]bool
	from, to window
	inputs   int
	large    bool // whether it outgrows the cache
	values   []value
	groups   []*group
	index    map[groupKey]*group
	chunks   []*chunk
	current  *chunk // nil outside all chunks
}

type value struct {
	home   location
	maker  int32 // its group, counted from 1; 0 for an input
	result int32 // the output that it is, counted from 1; 0 for none
	reach  reach
}

// reach says who reads a value.
type reach uint8

const (
	unread reach = iota
	inChunk
	anywhere
	overflowing // of a row: anywhere too, but beyond those that fit the output
)

type groupKey struct {
	*block
	chunk *chunk
	stage int // within the chunk, if there is one
}

// routineStage returns the stage of the routine in which a group runs.
func (k *groupKey) routineStage() int {
	if k.chunk != nil {
		return k.chunk.stage
	}
	return k.stage
}

type group struct {
	groupKey
	number  int32
	uses    []use
	buffers [overflowing + 1]buffer // for the outputs of each reach
	tiling
}

// use is all lanes of one call of a tape.
type use struct {
	nesting
	in       bundle
	first    int // the value of output 0 in lane 0; the outputs are a bundle too
	twiddles twiddleTable
}

// bundle is the values on some ports in each of many lanes. Port i of lane l is
// values[i*lanes+l]. The lanes come in segments, within which they may share tiles.
type bundle struct {
	values         []int32
	lanes, segment int
}

func (b bundle) row(port int) []int32 { return b.values[port*b.lanes:][:b.lanes] }

// like returns a new bundle with the same lanes.
func (b bundle) like(ports int) bundle {
	return bundle{make([]int32, ports*b.lanes), b.lanes, b.segment}
}

// middleTile returns the values of a typical tile of at most so many lanes.
func (b bundle) middleTile(lanes int) (values []int32) {
	first := b.lanes / b.segment / 2 * b.segment
	for at := first; at < len(b.values); at += b.lanes {
		values = append(values, b.values[at:][:min(lanes, b.segment)]...)
	}
	return values
}

// position guesses the word at which a value will lie. Neighbours in number tend to be
// neighbours in memory.
func (x *expansion) position(number int32) int {
	if v := &x.values[number]; v.maker == 0 {
		return v.home.word()
	}
	return int(number) * x.Words
}

// isScattered reports whether most of each cache line is wasted in reading some values.
func (x *expansion) isScattered(values []int32) bool {
	touched := make([]int, len(values))
	for i, number := range values {
		touched[i] = x.position(number) / machine.Line
	}
	slices.Sort(touched)
	lines := len(slices.Compact(touched))
	return float64(lines*machine.Line) > mostWaste*float64(len(values)*x.Words)
}

// nesting numbers the lanes of a call within those of its callers.
type nesting struct {
	own, ownStep, callerStep int
	across                   bool // whether a tile takes one lane from each of several callers
}

// nest returns the lanes of a call. It keeps the callers' lanes together if they fill
// tiles: then each result lies just as the next call wants it, whatever the wiring.
func (x *expansion) nest(own int, callers bundle) (nesting, bundle) {
	lanes := own * callers.lanes
	if x.fills(callers.segment) {
		return nesting{own, callers.lanes, 1, true}, bundle{lanes: lanes, segment: callers.segment}
	}
	return nesting{own, 1, own, false}, bundle{lanes: lanes, segment: lanes}
}

// oneLane is the nesting of a block's own ports.
var oneLane = nesting{own: 1, callerStep: 1}

// connect copies between the ports of a call and the wires that runs name.
func (n nesting) connect(ports, wires bundle, runs []circuit.Run, write bool) {
	port := 0
	for _, r := range runs {
		for i := range r.Count {
			row := ports.row(port)
			for lane := range n.own {
				wire := wires.row(r.Start + i*r.Step + lane*r.LaneStep)
				for caller := range wire {
					if at := lane*n.ownStep + caller*n.callerStep; write {
						wire[caller] = row[at]
					} else {
						row[at] = wire[caller]
					}
				}
			}
			port++
		}
	}
}

// Two blocks that copy a value. The tiles of the first run in the order of their sources.
var (
	copier   = &circuit.Block{Name: "copy", Inputs: 1, Outputs: 1, Kernel: &circuit.Kernel{Results: []int32{0}}}
	gatherer = &circuit.Block{Name: "gather", Inputs: 1, Outputs: 1, Kernel: copier.Kernel}
)

// expand returns the routine for some lanes of a block; nil if c.err is set.
func (c *compiler) expand(b *block, lanes int, from, to window) *routine {
	x := &expansion{
		compiler: c, from: from, to: to, inputs: b.Inputs * lanes, whole: c.leaves(b, lanes), large: lanes*b.size()*c.Words > c.cacheWords,
		values: make([]value, b.Inputs*lanes), index: map[groupKey]*group{},
	}
	for i := range x.values {
		x.values[i].home = locate(input, from.offset(i, c.Words))
	}
	inOrder := func(n int) []circuit.Run { return []circuit.Run{{Count: n, Step: 1, LaneStep: n}} }
	all := bundle{tape.Sequence(0, b.Inputs*lanes), 1, 1}
	n, shape := x.nest(lanes, all)
	in, results := shape.like(b.Inputs), all.like(b.Outputs*lanes)
	n.connect(in, all, inOrder(b.Inputs), false)
	n.connect(x.call(b, n, nil, in), results, inOrder(b.Outputs), true)
	x.markResults(results.values)
	if to.offsets != nil {
		return x.routine(0)
	}
	return x.routine(len(results.values) * c.Words)
}

// markResults sends each value straight to its output. One that repeats an input or
// another output is copied.
func (x *expansion) markResults(results []int32) {
	var sources, outputs []int32
	for i, number := range results {
		if v := &x.values[number]; v.maker > 0 && v.result == 0 {
			v.result = int32(i + 1)
		} else {
			sources = append(sources, number)
			outputs = append(outputs, int32(i+1))
		}
	}
	if len(sources) > 0 {
		for i, number := range x.copied(sources) {
			x.values[number].result = outputs[i]
		}
	}
}

// copied returns new values that equal the given ones, and lie side by side.
func (x *expansion) copied(values []int32) []int32 {
	n := len(values)
	return x.join(x.survey(copier), nesting{own: n, ownStep: 1}, nil, bundle{values, n, n}).values
}

// leaves decides which blocks become tapes. Callers come first, so that a block
// is judged with the lanes that all of them give it.
func (c *compiler) leaves(top *block, lanes int) map[*block]bool {
	whole, uses, waiting := map[*block]bool{}, map[*block]int{top: lanes}, []*block{top}
	for len(waiting) > 0 {
		b := waiting[len(waiting)-1]
		waiting = waiting[:len(waiting)-1]
		if whole[b] = c.choose(b, uses[b]).whole; whole[b] || b.gates == 0 {
			continue
		}
		for _, called := range b.callees {
			if at, known := slices.BinarySearchFunc(waiting, called.rank, func(b *block, rank int) int { return b.rank - rank }); !known {
				waiting = slices.Insert(waiting, at, called.block)
			}
			uses[called.block] += uses[b] * called.lanes
		}
	}
	return whole
}

// call returns the outputs of all lanes of a call to b, given their inputs.
func (x *expansion) call(b *block, n nesting, call *circuit.Call, in bundle) bundle {
	if x.whole[b] {
		if b.Inputs*x.lanes > scatteredLines && x.fills(in.segment) && x.isScattered(in.middleTile(x.lanes)) {
			ports := bundle{in.values, len(in.values), in.segment}
			in.values = x.join(x.survey(gatherer), nesting{b.Inputs, in.lanes, 1, true}, nil, ports).values
		}
		return x.join(b, n, call, in)
	}
	if b.gates == 0 {
		out := in.like(b.Outputs)
		for port, source := range x.taper.Sources(b.Block) {
			copy(out.row(port), in.row(int(source)))
		}
		return out
	}
	if lanes := x.chunkLanes(b, in); lanes > 0 {
		return x.inChunks(b, in, lanes)
	}
	return x.open(b, in)
}

// open expands the calls of a network.
func (x *expansion) open(b *block, in bundle) bundle {
	wires := in.like(b.Network.Wires)
	oneLane.connect(in, wires, b.Network.In, true)
	for i := range b.Network.Calls {
		call := &b.Network.Calls[i]
		n, shape := x.nest(call.Lanes, in)
		ports := shape.like(call.Block.Inputs)
		n.connect(ports, wires, call.In, false)
		n.connect(x.call(x.blocks[call.Block], n, call, ports), wires, call.Out, true)
	}
	out := in.like(b.Outputs)
	oneLane.connect(out, wires, b.Network.Out, false)
	return out
}

func (x *expansion) makerOf(number int32) *group {
	if maker := x.values[number].maker; maker > 0 {
		return x.groups[maker-1]
	}
	return nil
}

// stageAfter returns the first stage of the current chunk, or of the routine, that can read the values.
func (x *expansion) stageAfter(values []int32) (stage int) {
	for _, number := range values {
		switch g := x.makerOf(number); {
		case g == nil:
		case x.current == nil:
			stage = max(stage, g.routineStage()+1)
		case g.chunk == x.current:
			stage = max(stage, g.stage+1)
		}
	}
	return stage
}

// join adds the lanes of a call to the earliest group that can take them all.
func (x *expansion) join(b *block, n nesting, call *circuit.Call, in bundle) bundle {
	key := groupKey{b, x.current, x.stageAfter(in.values)}
	for _, number := range in.values {
		if maker := x.makerOf(number); maker != nil {
			r, stage := anywhere, key.routineStage()
			if x.current != nil && maker.chunk == x.current {
				r, stage = inChunk, key.stage
			}
			x.values[number].reach = max(x.values[number].reach, r)
			maker.buffers[r].dies = max(maker.buffers[r].dies, stage)
		}
	}
	g := x.index[key]
	if g == nil {
		g = &group{groupKey: key, number: int32(len(x.groups) + 1)}
		x.index[key] = g
		x.groups = append(x.groups, g)
	}
	u := use{nesting: n, in: in, first: len(x.values)}
	if call != nil {
		u.twiddles = x.twiddlesOf(call)
	}
	g.uses = append(g.uses, u)
	out := bundle{tape.Sequence(u.first, b.Outputs*in.lanes), in.lanes, in.segment}
	if n := len(out.values); cap(x.values)-len(x.values) < n {
		x.values = slices.Grow(x.values, len(x.values)+n) // append grows too slowly
	}
	x.values = x.values[:u.first+len(out.values)]
	for i := u.first; i < len(x.values); i++ {
		x.values[i].maker = g.number
	}
	return out
}
