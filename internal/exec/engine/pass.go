package engine

import (
	"github.com/groupfft/circgen/internal/algebra/integer"
	"github.com/groupfft/circgen/internal/exec/machine"
)

// compileLoop returns the loop of a block. If its arrays are far, that is, outgrow
// the cache, it may fetch them ahead.
func (c *compiler) compileLoop(b *block, w *machine.Wiring, far bool) *machine.Loop {
	w.Far = far
	if far && c.distant {
		lookAhead(w, integer.CeilDiv(aheadLines, max(1, b.ports()))*c.lineLanes()/c.lanes)
	}
	return c.linker.Compile(c.tapeOf(b), w)
}

// lookAhead finds the cursors that mostly move by the same step in so many tiles.
func lookAhead(w *machine.Wiring, tiles int) {
	if w.Tiles <= tiles {
		return
	}
	for c := range w.Cursors {
		step := func(t int) int {
			return int(w.Table[(t+tiles)*len(w.Cursors)+c]) - int(w.Table[t*len(w.Cursors)+c])
		}
		first, same := step(0), 0
		for t := range w.Tiles - tiles {
			if step(t) == first {
				same++
			}
		}
		if cursor := &w.Cursors[c]; cursor.Space != local && 2*same >= w.Tiles-tiles && max(first, -first) < machine.MaxOffset {
			cursor.Ahead = int32(first)
		}
	}
}

func (c *compiler) newPass(b *block, loop *machine.Loop, tiles interval) *pass {
	return &pass{loop, tiles, c.passCost(float64(loop.Instructions), b.ports(), tiles.hi-tiles.lo)}
}

// regularPass returns the pass of a call whose ports move by a fixed step from tile to
// tile. Two tiles show those steps, so the work does not grow with ports times lanes.
// If the lanes are no multiple of a tile, the last tile steps back.
func (c *compiler) regularPass(b *block, lanes interval, locate func(port, lane int) location) task {
	count := lanes.hi - lanes.lo
	width := c.widthFor(count)
	tiles := integer.CeilDiv(count, width)
	w := wirer{compiler: c, block: b, width: width, tiles: min(2, tiles), stores: 1}
	w.locate = func(port int, at []location) {
		for i := range at {
			if at[i] = nowhere; i%width < count {
				at[i] = locate(port, lanes.lo+i)
			}
		}
	}
	variants := w.variants()
	if variants == nil {
		return nil
	}
	v := &variants[0].Wiring
	if tiles > 1 {
		n, sample := len(v.Cursors), v.Table
		if !c.fits(tiles * n / 2) {
			return nil
		}
		v.Tiles, v.Table = tiles, make([]uint32, 0, tiles*n)
		for t := range tiles {
			for cursor, start := range sample[:n] {
				laneStep := int(int32(sample[n+cursor]-start)) / width
				v.Table = append(v.Table, start+uint32(min(t*width, count-width)*laneStep))
			}
		}
	}
	return c.wholePass(b, v, true)
}

// wholePass returns the task of all tiles of a wiring, outside any chunk.
func (c *compiler) wholePass(b *block, w *machine.Wiring, far bool) task {
	if far {
		if task := c.inBursts(b, w); task != nil {
			return task
		}
	}
	return c.newPass(b, c.compileLoop(b, w, far), interval{0, w.Tiles})
}
