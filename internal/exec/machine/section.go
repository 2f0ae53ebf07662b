// Sections. The code of a long tape outgrows the processor's first caches, and fetching it
// for every tile takes several times as long as its arithmetic. So the tape is cut into
// sections that fit, and a few tiles, a convoy, go through each before the next is fetched.
// What a section leaves for later ones waits in memory, apart for each tile of the convoy.

package machine

import (
	"cmp"
	"slices"

	"github.com/groupfft/circgen/internal/algebra/integer"
	"github.com/groupfft/circgen/internal/exec/tape"
)

// crossing is the reads of a node by later sections than its own, and the slot where it waits.
type crossing struct {
	first, last int32 // instructions; 0 if there are none
	slot        int32
}

type cutter struct {
	wired
	length    int32 // of a section
	crossings []crossing
	slots     int32
	nodes     []int32 // the number of each node in its section
}

// cutIntoSections returns the sections of a tape, and the tiles in a convoy.
func cutIntoSections(t *tape.Tape, w *Wiring) (sections []wired, convoy int) {
	n, longest := len(t.Instructions), longestWhole
	if w.Lanes*t.Words == Line {
		longest = longestWideWhole
	}
	whole, stretch := wired{Wiring: w, tape: t}, max(1, stretchInstructions/(1+n))
	positions := float64(w.Tiles) * float64(n/longestSection+1) * float64(len(w.Cursors)+1)
	if w.Tiles < 2 || n <= longest || positions > mostPositions {
		return []wired{whole}, stretch
	}
	c := &cutter{wired: whole, length: int32(evenShare(n, longestSection)), nodes: make([]int32, n)}
	c.findCrossings()
	c.giveSlots()
	pitch := OddLines(int(c.slots) * w.Lanes * t.Words)
	most := min(longestConvoy, carriedWords/pitch)
	if most < 2 {
		return []wired{whole}, stretch
	}
	// Two tiles may share cache lines, so they stay together.
	convoy = min(w.Tiles, 2*evenShare(integer.CeilDiv(w.Tiles, 2), most/2))
	for lo := int32(0); lo < int32(n); lo += c.length {
		sections = append(sections, c.section(lo, min(lo+c.length, int32(n))).finish(1, convoy, pitch))
	}
	return sections, convoy
}

// evenShare returns the size of the fewest even shares of n that have at most so many.
func evenShare(n, most int) int { return integer.CeilDiv(n, integer.CeilDiv(n, most)) }

// isRepeatable reports whether a section reads a node from its source as easily as from a slot.
func (c *cutter) isRepeatable(node int32) bool {
	in := &c.tape.Instructions[node]
	return in.Op == tape.Constant || in.Op == tape.Load && len(c.Loads[in.Args[0]]) == 1
}

func (c *cutter) findCrossings() {
	c.crossings = make([]crossing, len(c.tape.Instructions))
	for node := range int32(len(c.crossings)) {
		start := node - node%c.length
		for _, operand := range c.tape.Instructions[node].Operands() {
			if k := &c.crossings[operand]; operand < start && !c.isRepeatable(operand) {
				k.first, k.last = cmp.Or(k.first, node), node
			}
		}
	}
}

// giveSlots puts values side by side that are read one after the other, so that they share
// cache lines. The slots that were freed last are the likeliest to be in the cache.
func (c *cutter) giveSlots() {
	n := int32(len(c.crossings))
	var free []int32
	freedBy := make([][]int32, n/c.length+1)
	for s := range int32(len(freedBy)) {
		var leaving []*crossing
		for node := s * c.length; node < min((s+1)*c.length, n); node++ {
			if k := &c.crossings[node]; k.last > 0 {
				leaving = append(leaving, k)
			}
		}
		slices.SortStableFunc(leaving, func(a, b *crossing) int { return int(a.first - b.first) })
		for _, k := range leaving {
			if last := len(free) - 1; last >= 0 {
				k.slot, free = free[last], free[:last]
			} else {
				k.slot = c.slots
				c.slots++
			}
			freedBy[k.last/c.length] = append(freedBy[k.last/c.length], k.slot)
		}
		slices.SortFunc(freedBy[s], func(a, b int32) int { return int(b - a) })
		free = append(free, freedBy[s]...)
	}
}

// section returns instructions lo to hi-1.
func (c *cutter) section(lo, hi int32) *rewiring {
	r := newRewiring(c.tape, c.Wiring)
	earlier := map[int32]int32{}
	renumbered := func(operand int32) int32 {
		if operand >= lo {
			return c.nodes[operand]
		}
		if _, known := earlier[operand]; !known && c.isRepeatable(operand) {
			earlier[operand] = r.repeat(c.tape.Instructions[operand], 0)
		} else if !known {
			earlier[operand] = r.fetch(c.crossings[operand].slot)
		}
		return earlier[operand]
	}
	for node := lo; node < hi; node++ {
		in := c.tape.Instructions[node]
		for i, operand := range in.Operands() {
			in.Args[i] = renumbered(operand)
		}
		c.nodes[node] = r.repeat(in, 0)
		if k := c.crossings[node]; k.last > 0 {
			r.leave(c.nodes[node], k.slot)
		}
	}
	return r
}
