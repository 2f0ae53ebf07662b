// Pairs. A vector of AVX2 is half a cache line. If a tile's ports crowd one set of the cache,
// as rows a power of two apart do, each line is gone before the next tile comes for its other
// half. So two tiles become one, which reads or writes both halves at once and carries one.

package machine

import (
	"slices"

	"github.com/groupfft/circgen/internal/exec/tape"
)

// crowdedHalves reports of each port whether it is half a line that the next tile completes,
// in a set of the cache that has too many of those.
func (w *Wiring) crowdedHalves(ports [][]Piece) []bool {
	const half = Line / 2
	first, second := w.positions(0), w.positions(1)
	setOf := func(p Piece) int { return (int(first[p.Cursor]) + int(p.Offset)) % AliasWords / Line }
	var lines [AliasWords / Line]int // in each set
	crowded := make([]bool, len(ports))
	for port, pieces := range ports {
		if len(pieces) == 1 && pieces[0].Words == half && second[pieces[0].Cursor] == first[pieces[0].Cursor]+half {
			crowded[port] = true
			lines[setOf(pieces[0])]++
		}
	}
	count := 0
	for port, pieces := range ports {
		if crowded[port] = crowded[port] && lines[setOf(pieces[0])] > cacheWays; crowded[port] {
			count++
		}
	}
	if 2*count < len(ports) {
		clear(crowded) // a few are not worth twice the code
	}
	return crowded
}

func isPairable(t *tape.Tape, w *Wiring) bool {
	return w.Tiles > 1 && t.Words*w.Lanes == Line/2 && len(t.Instructions) <= longestWhole
}

// PairsStores reports whether a loop would store all its results two tiles at a time.
func (k *Linker) PairsStores(t *tape.Tape, w *Wiring) bool {
	return k.Target == AVX2 && isPairable(t, w) && !slices.Contains(w.crowdedHalves(w.Stores), false)
}

// paired returns the tape that runs two tiles, if some ports are crowded.
func paired(t *tape.Tape, w *Wiring) (pairs wired, ok bool) {
	if !isPairable(t, w) {
		return wired{}, false
	}
	loads, stores := w.crowdedHalves(w.Loads), w.crowdedHalves(w.Stores)
	if !slices.Contains(loads, true) && !slices.Contains(stores, true) {
		return wired{}, false
	}
	r, nodes := newRewiring(t, w), make([]int32, len(t.Instructions))
	var slots int32
	for tile := range int32(2) {
		slots = 0
		for node, in := range t.Instructions {
			for i, operand := range in.Operands() {
				in.Args[i] = nodes[operand]
			}
			isLoad, isStore := in.Op == tape.Load && loads[in.Args[0]], in.Op == tape.Store && stores[in.Args[1]]
			switch {
			case isLoad && tile == 0:
				nodes[node] = r.repeat(in, 0)
				r.leave(r.repeat(in, 1), slots)
			case isLoad:
				nodes[node] = r.fetch(slots)
			case isStore && tile == 0:
				r.leave(in.Args[0], slots)
			case isStore:
				r.repeat(tape.Instruction{Op: tape.Store, Args: [3]int32{r.fetch(slots), in.Args[1]}}, 0)
				r.repeat(in, 1)
			default:
				nodes[node] = r.repeat(in, tile)
				continue
			}
			slots++
		}
	}
	return r.finish(2, 1, OddLines(int(slots)*Line/2)), true
}
