// Tiling. The lanes of a group are put in a row, and cut into tiles. Each output
// that is read again gets such a row in memory, so that a tile stores it whole.

package engine

import (
	"math/bits"
	"slices"
)

// lane is one lane of a use. An index of -1 is padding.
type lane struct{ use, index int32 }

// tile is so many lanes of the row, from a position on.
type tile struct{ at, lanes int32 }

type tiling struct {
	row   []lane
	tiles []tile
	pitch int // the words from one row in memory to the next
	width int // the lanes of the widest tile, or a few more
}

// widthFor returns the width of the tiles of so many lanes.
func (c *compiler) widthFor(lanes int) int {
	if lanes >= c.lanes || !c.overlaps() {
		return min(lanes, c.lanes)
	}
	return 1 << bits.Len(uint(lanes-1))
}

func (x *expansion) cutIntoTiles(g *group) {
	total := 0
	for _, u := range g.uses {
		total += u.in.lanes
	}
	g.width = x.widthFor(total)
	g.row = make([]lane, 0, total)
	var pooled []lane // from calls that have too few
	for i := range g.uses {
		u := &g.uses[i]
		switch callers := u.in.lanes / u.own; {
		case u.across && !x.storesAlong(g, u):
			run := g.width
			if g.Inputs > 0 && x.values[u.in.values[0]].maker == 0 {
				run = x.lineLanes() // so that a line of the input is used up before it leaves the cache
			}
			for first := 0; first < u.in.segment; first += run {
				for at := first; at < u.in.lanes; at += u.in.segment {
					x.addSegment(g, i, at, 1, min(run, u.in.segment-first))
				}
			}
		case x.fills(u.own):
			for caller := range callers {
				x.addSegment(g, i, caller*u.callerStep, u.ownStep, u.own)
			}
		default:
			for index := range u.in.lanes {
				pooled = append(pooled, lane{int32(i), int32(index)})
			}
		}
	}
	g.row = append(g.row, pooled...)
	x.closeSegment(g, len(pooled))
}

// storesAlong reports whether a use's results are adjacent in the output along its own
// lanes. Then gathering its inputs costs less than scattering those.
func (x *expansion) storesAlong(g *group, u *use) bool {
	if g.Outputs == 0 || u.own == 1 || !x.fills(u.own) {
		return false
	}
	first := u.first + g.Outputs/2*u.in.lanes
	result := x.resultOf(&x.values[first])
	return result != nowhere && x.resultOf(&x.values[first+u.ownStep]) == result.plus(x.Words)
}

// resultOf returns where a value lies in the output, or nowhere.
func (x *expansion) resultOf(v *value) location {
	if v.result == 0 {
		return nowhere
	}
	return locate(output, x.to.offset(int(v.result-1), x.Words))
}

func (x *expansion) addSegment(g *group, use, first, step, lanes int) {
	for i := range lanes {
		g.row = append(g.row, lane{int32(use), int32(first + i*step)})
	}
	x.closeSegment(g, lanes)
}

// closeSegment makes tiles of the last so many lanes of the row, and pads it. If it may,
// the last tile steps back to be full, so that it runs the same code as the others.
func (x *expansion) closeSegment(g *group, lanes int) {
	start := len(g.row) - lanes
	for first := 0; first < lanes; first += g.width {
		at := first
		if x.overlaps() {
			at = max(0, min(first, lanes-g.width))
		}
		g.tiles = append(g.tiles, tile{int32(start + at), int32(min(g.width, lanes-at))})
	}
	for len(g.row)%g.width != 0 {
		g.row = append(g.row, lane{index: -1})
	}
}

func (x *expansion) inputOf(g *group, l lane, port int) *value {
	in := &g.uses[l.use].in
	return &x.values[in.values[port*in.lanes+int(l.index)]]
}

func (x *expansion) outputOf(g *group, l lane, port int) *value {
	u := &g.uses[l.use]
	return &x.values[u.first+port*u.in.lanes+int(l.index)]
}

// sortBySource orders the tiles of a copy so that it walks through its source once.
func (x *expansion) sortBySource(g *group) {
	keys := make([]int64, len(g.tiles))
	for i, t := range g.tiles {
		keys[i] = int64(x.inputOf(g, g.row[t.at], 0).home.word())<<32 | int64(i)
	}
	slices.Sort(keys)
	unsorted := slices.Clone(g.tiles)
	for i, key := range keys {
		g.tiles[i] = unsorted[int32(key)]
	}
}

// A tape's ports are its loads, then its stores to rows, and then its stores of results.
// locateTile fills in where one of them lies in each lane of a tile.
func (x *expansion) locateTile(g *group, t tile, port int, at []location) {
	lanes := g.row[t.at:][:t.lanes]
	for i := range at {
		at[i] = nowhere
	}
	switch loads := g.loads(); {
	case port < g.Inputs:
		for i, l := range lanes {
			at[i] = x.inputOf(g, l, port).home
		}
		x.readOn(at, len(lanes))
	case port < loads:
		for i, l := range lanes {
			u := &g.uses[l.use]
			at[i] = u.twiddles.at(port-g.Inputs, int(l.index)/u.ownStep%u.own)
		}
		x.readOn(at, len(lanes))
	case port < loads+g.Outputs:
		if !slices.ContainsFunc(lanes, func(l lane) bool { return x.outputOf(g, l, port-loads).reach != unread }) {
			return
		}
		if !x.overlaps() {
			at = at[:len(lanes)]
		}
		home := x.outputOf(g, lanes[0], port-loads).home
		for i := range at {
			at[i] = home.plus(i * x.Words)
		}
	default:
		for i, l := range lanes {
			at[i] = x.resultOf(x.outputOf(g, l, port-loads-g.Outputs))
		}
	}
}

// readOn lets the load of a partial tile take a whole vector, if its lanes are
// adjacent in an array that is padded.
func (x *expansion) readOn(at []location, lanes int) {
	if lanes == len(at) || !x.overlaps() || at[0].space() == input {
		return
	}
	for i := range at {
		next := at[0].plus(i * x.Words)
		if i < lanes && at[i] != next {
			return
		}
		at[i] = next
	}
}
