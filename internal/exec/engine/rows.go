// The end of an expansion: rows get their places in memory, and groups their passes.

package engine

import (
	"slices"

	"github.com/groupfft/circgen/internal/exec/machine"
)

// routine returns the routine, which may use so many words of its output as scratch.
func (x *expansion) routine(outputs int) *routine {
	final := len(x.groups) // the first stage that writes a result
	for _, v := range x.values {
		if v.result > 0 {
			final = min(final, x.groups[v.maker-1].routineStage())
		}
	}
	reaches, depth := make([][]reach, len(x.groups)), 0
	for i, g := range x.groups {
		x.cutIntoTiles(g)
		g.pitch = x.paddedPitch(g)
		reaches[i] = x.sizeBuffers(g)
		if g.buffers[anywhere].dies < final && outputs > x.cacheWords/overflowShare {
			g.fitOutput(reaches[i], outputs)
		}
		depth = max(depth, g.routineStage()+1)
	}
	stages := make([]stage, depth)
	place(buffersOf(x.groups, anywhere, overflowing), stages, outputs, final)
	localWords := 0
	for _, c := range x.chunks {
		own := make([]stage, len(c.groups))
		place(buffersOf(c.groups, inChunk), own, 0, 0)
		for _, s := range own {
			localWords = max(localWords, s.live)
		}
	}
	for i, g := range x.groups {
		x.placeRows(g, reaches[i])
	}

	passes := x.passes()
	if x.err != nil {
		return nil
	}
	for _, g := range x.groups {
		if g.chunk == nil {
			stages[g.stage].tasks = append(stages[g.stage].tasks, passes[g]...)
		}
	}
	tasks := make([]chunks, depth)
	for _, c := range x.chunks {
		var list []*pass
		for _, g := range slices.SortedStableFunc(slices.Values(c.groups), func(a, b *group) int { return a.stage - b.stage }) {
			for _, p := range passes[g] {
				list = append(list, p.(*pass))
			}
		}
		t := &tasks[c.stage]
		if len(t.passes) == 0 {
			stages[c.stage].tasks = append(stages[c.stage].tasks, t)
		}
		t.passes = append(t.passes, list)
		t.local = localWords
	}
	return x.newRoutine(stages)
}

func (x *expansion) paddedPitch(g *group) int {
	words := len(g.row) * x.Words
	if words <= 2*machine.Line {
		return words
	}
	return machine.OddLines(words)
}

// fitOutput moves the last few rows to a buffer of their own, if the others then fit the output
// with their padding. Lying there, they keep one array out of the cache.
func (g *group) fitOutput(reaches []reach, outputs int) {
	rows, rest := &g.buffers[anywhere], &g.buffers[overflowing]
	if roundUp(max(0, padded(rows.words)-outputs), g.pitch) > outputs/overflowShare {
		return
	}
	rest.born, rest.dies = rows.born, rows.dies
	for port := len(reaches) - 1; port >= 0 && padded(rows.words) > outputs; port-- {
		if reaches[port] == anywhere {
			reaches[port] = overflowing
			rows.words -= g.pitch
			rest.words += g.pitch
		}
	}
}

// padded returns the words of a buffer, since a partial tile may read on past its last row.
func padded(words int) int { return machine.OddLines(words + machine.Line) }

// sizeBuffers returns the reach of each output's row, and makes room for it.
func (x *expansion) sizeBuffers(g *group) []reach {
	reaches := make([]reach, g.Outputs)
	for port := range reaches {
		for i := range g.uses {
			u := &g.uses[i]
			for _, v := range x.values[u.first+port*u.in.lanes:][:u.in.lanes] {
				reaches[port] = max(reaches[port], v.reach)
			}
		}
		g.buffers[reaches[port]].words += g.pitch
	}
	g.buffers[inChunk].born = g.stage
	g.buffers[anywhere].born = g.routineStage()
	return reaches
}

// buffersOf returns the buffers of some reaches, padded.
func buffersOf(groups []*group, reaches ...reach) (buffers []*buffer) {
	for _, g := range groups {
		for _, r := range reaches {
			if b := &g.buffers[r]; b.words > 0 {
				b.words = padded(b.words)
				buffers = append(buffers, b)
			}
		}
	}
	return buffers
}

func (x *expansion) placeRows(g *group, reaches []reach) {
	next := [...]location{
		inChunk:     locate(local, g.buffers[inChunk].at),
		anywhere:    g.buffers[anywhere].inLane(0),
		overflowing: g.buffers[overflowing].inLane(0),
	}
	for port, r := range reaches {
		if r == unread {
			continue
		}
		for position, l := range g.row {
			if l.index >= 0 {
				x.outputOf(g, l, port).home = next[r].plus(position * x.Words)
			}
		}
		next[r] = next[r].plus(g.pitch)
	}
}

// lookToNextRun makes a routine that stays in the cache fetch the values of its next run, where
// the processor cannot foresee them: if it is fitted to a call, or permutes its inputs.
func (x *expansion) lookToNextRun(b *block, cursors []machine.Cursor) {
	steps := [machine.Spaces]int{input: x.from.step, output: x.to.step}
	if x.from.offsets == nil && b.Kernel == copier.Kernel {
		steps[input] = x.inputs * x.Words
	}
	for i, c := range cursors {
		if step := steps[c.Space]; x.distant && !x.large && max(step, -step) < machine.MaxOffset {
			cursors[i].Ahead = int32(step)
		}
	}
}

// passes returns those of each group. The groups of one tape share their code.
func (x *expansion) passes() map[*group][]task {
	var order []instance
	users := map[instance][]*group{}
	for _, g := range x.groups {
		if g.Block == copier {
			x.sortBySource(g)
		}
		key := instance{g.block, g.width}
		if users[key] == nil {
			order = append(order, key)
		}
		users[key] = append(users[key], g)
	}
	passes := map[*group][]task{}
	for _, key := range order {
		w, owners := x.wirerOf(users[key])
		for _, v := range w.variants() {
			if x.addPasses(passes, v, owners); !x.fits(0) {
				return nil
			}
		}
	}
	return passes
}

// wirerOf returns the wirer of the tiles of some groups of one tape, and the group of each tile.
func (x *expansion) wirerOf(groups []*group) (w *wirer, owners []*group) {
	for _, g := range groups {
		owners = append(owners, slices.Repeat([]*group{g}, len(g.tiles))...)
	}
	w = &wirer{compiler: x.compiler, block: groups[0].block, width: groups[0].width, tiles: len(owners), stores: 2}
	w.locate = func(port int, at []location) {
		for _, g := range groups {
			for _, t := range g.tiles {
				x.locateTile(g, t, port, at[:g.width])
				at = at[g.width:]
			}
		}
	}
	return w, owners
}

// addPasses compiles a variant, and gives each group a pass of its own tiles.
func (x *expansion) addPasses(passes map[*group][]task, v *variant, owners []*group) {
	first := owners[v.members[0]]
	x.lookToNextRun(first.block, v.Cursors)
	if first.chunk == nil && first == owners[v.members[v.Tiles-1]] {
		passes[first] = append(passes[first], x.wholePass(first.block, &v.Wiring, x.large))
		return
	}
	loop := x.compileLoop(first.block, &v.Wiring, x.large)
	for lo, hi := 0, 0; lo < v.Tiles; lo = hi {
		g := owners[v.members[lo]]
		for hi < v.Tiles && owners[v.members[hi]] == g {
			hi++
		}
		passes[g] = append(passes[g], x.newPass(g.block, loop, interval{lo, hi}))
	}
}
