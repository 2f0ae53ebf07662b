// Bursts. A tile that stores to many rows, a large power of two apart, fills one set
// of the cache, and each store waits for an eviction. So the results of a few tiles are
// kept in the local space, and then copied out row by row.

package engine

import (
	"cmp"
	"slices"

	"github.com/groupfft/circgen/internal/exec/machine"
)

// stripe is adjacent words that a tile stores. Those of successive tiles make a row.
type stripe struct {
	cursor, offset, words int32
	space                 space
}

func compareStripes(a, b stripe) int { return cmp.Or(int(a.cursor-b.cursor), int(a.offset-b.offset)) }

// stripesOf returns those of a wiring, in order.
func stripesOf(w *machine.Wiring) (stripes []stripe) {
	var pieces []stripe
	for _, p := range slices.Concat(w.Stores...) {
		pieces = append(pieces, stripe{p.Cursor, p.Offset, p.Words, w.Cursors[p.Cursor].Space})
	}
	slices.SortFunc(pieces, compareStripes)
	for _, p := range pieces {
		if last := len(stripes) - 1; last >= 0 && stripes[last].cursor == p.cursor && stripes[last].offset+stripes[last].words == p.offset {
			stripes[last].words += p.words
		} else {
			stripes = append(stripes, p)
		}
	}
	return stripes
}

func isCrowded(w *machine.Wiring, stripes []stripe) bool {
	var rows [machine.AliasWords / machine.Line]int // in each set
	for _, s := range stripes {
		rows[(int(w.Table[s.cursor])+int(s.offset))%machine.AliasWords/machine.Line]++
	}
	return slices.Max(rows[:]) > max(crowdedRows, 2*len(stripes)/len(rows))
}

// burst is tiles whose stripes join up.
type burst struct {
	tiles interval
	moves []interval // the least and the greatest position of each cursor
}

// cutIntoBursts returns nil if they would be too short to help.
func cutIntoBursts(w *machine.Wiring, stripes []stripe) (list []burst) {
	n := len(w.Cursors)
	shortest := slices.Repeat([]int{machine.MaxOffset}, n) // stripe of each cursor
	for _, s := range stripes {
		shortest[s.cursor] = min(shortest[s.cursor], int(s.words))
	}
	joins := func(b *burst, t int) bool {
		for c, words := range shortest {
			if at := int(w.Table[t*n+c]); at < b.moves[c].lo-words || at > b.moves[c].hi+words {
				return false
			}
		}
		// A tile that steps back stays with the one before it, or two threads would copy one word.
		first := int(stripes[0].cursor)
		step := int(w.Table[t*n+first]) - int(w.Table[(t-1)*n+first])
		return t-b.tiles.lo < burstTiles || t-b.tiles.lo == burstTiles && max(step, -step) < shortest[first]
	}
	for t := range w.Tiles {
		if t == 0 || !joins(&list[len(list)-1], t) {
			if len(list) > 2*w.Tiles/burstTiles {
				return nil
			}
			list = append(list, burst{interval{t, t}, slices.Repeat([]interval{{1 << 32, 0}}, n)})
		}
		b := &list[len(list)-1]
		b.tiles.hi++
		for c, at := range w.Table[t*n:][:n] {
			b.moves[c] = interval{min(b.moves[c].lo, int(at)), max(b.moves[c].hi, int(at))}
		}
	}
	return list
}

// bursts is the task of a crowded pass.
type bursts struct {
	*pass
	list    []burst
	stripes []stripe
	pitch   int // of the local rows
}

// inBursts returns the task for a wiring, or nil if it is not crowded.
func (c *compiler) inBursts(b *block, w *machine.Wiring) *bursts {
	task := &bursts{stripes: stripesOf(w)}
	if w.Tiles < burstTiles || !isCrowded(w, task.stripes) || c.linker.PairsStores(c.tapeOf(b), w) {
		return nil
	}
	for _, s := range task.stripes {
		task.pitch = max(task.pitch, machine.OddLines((burstTiles+1)*int(s.words)))
	}
	if task.list = cutIntoBursts(w, task.stripes); task.list == nil || task.localWords() > c.cacheWords {
		return nil
	}
	task.pass = c.newPass(b, c.compileLoop(b, task.redirected(w), true), interval{0, w.Tiles})
	return task
}

func (b *bursts) localWords() int { return len(b.stripes) * b.pitch }

// redirected returns the wiring with its stores in the local rows. Each cursor gets a twin there.
func (b *bursts) redirected(w *machine.Wiring) *machine.Wiring {
	n := len(w.Cursors)
	to := &machine.Wiring{Lanes: w.Lanes, Loads: w.Loads, Stores: make([][]machine.Piece, len(w.Stores)), Tiles: w.Tiles}
	to.Cursors = slices.Concat(w.Cursors, slices.Repeat([]machine.Cursor{{Space: local}}, n))
	for port, pieces := range w.Stores {
		for _, p := range pieces {
			row, starts := slices.BinarySearchFunc(b.stripes, stripe{cursor: p.Cursor, offset: p.Offset}, compareStripes)
			if !starts {
				row--
			}
			p.Cursor += int32(n)
			p.Offset += int32(row*b.pitch) - b.stripes[row].offset
			to.Stores[port] = append(to.Stores[port], p)
		}
	}
	for _, each := range b.list {
		for t := each.tiles.lo; t < each.tiles.hi; t++ {
			positions := w.Table[t*n:][:n]
			to.Table = append(to.Table, positions...)
			for c, at := range positions {
				to.Table = append(to.Table, at-uint32(each.moves[c].lo))
			}
		}
	}
	return to
}

func (b *bursts) measure() effort {
	e := b.pass.measure()
	return effort{parts: len(b.list), cycles: e.cycles, stack: b.localWords() + e.stack}
}

func (b *bursts) run(f frame, stack []uint64, lo, hi int, _ *workers) {
	rows := stack[:b.localWords()]
	f[local] = rows
	for _, each := range b.list[lo:hi] {
		b.loop.Run(&f, stack[len(rows):], each.tiles.lo, each.tiles.hi)
		for row, s := range b.stripes {
			moves := each.moves[s.cursor]
			copy(f[s.space][moves.lo+int(s.offset):], rows[row*b.pitch:][:moves.hi-moves.lo+int(s.words)])
		}
	}
}
