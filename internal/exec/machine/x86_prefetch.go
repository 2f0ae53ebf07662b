// Prefetching. The processor does not foresee the ports of a long tape: each
// instruction runs too seldom to show a stride. A store that misses the cache is the worst,
// since it holds up all later spills.

package machine

import "github.com/groupfft/circgen/internal/exec/tape"

// The opcode of PREFETCHT1, with its extension.
var prefetchOpcode = []byte{0x0F, 0x18}

const toSecondCache = 2

type prefetcher struct {
	fetched  map[Piece]bool // the lines that have been asked for
	upcoming [][]Piece      // the ports that have not, in the order of their use
	lastCode int            // where code was last asked for
}

// isNewLine reports whether a piece is the first on its cache line to be asked for.
func (f *prefetcher) isNewLine(p Piece) bool {
	line := Piece{Cursor: p.Cursor, Offset: p.Offset / Line}
	isNew := !f.fetched[line]
	f.fetched[line] = true
	return isNew
}

// beginFetching asks for the first ports of a tile that looks ahead within itself.
func (x *x86) beginFetching() {
	x.prefetcher = prefetcher{fetched: map[Piece]bool{}, lastCode: max(nearCode, len(x.text))}
	if !x.Far || len(x.tape.Instructions) < sparsePorts*(len(x.Loads)+len(x.Stores)) {
		return
	}
	for _, in := range x.tape.Instructions {
		switch in.Op {
		case tape.Load:
			x.upcoming = append(x.upcoming, x.Loads[in.Args[0]])
		case tape.Store:
			x.upcoming = append(x.upcoming, x.Stores[in.Args[1]])
		}
	}
	for range portsAhead {
		x.fetchPort()
	}
}

// fetchPort asks for the next port that is still to come.
func (x *x86) fetchPort() {
	if len(x.upcoming) == 0 {
		return
	}
	for _, p := range x.upcoming[0] {
		if c := x.Cursors[p.Cursor]; c.Space != Local && c.Space != carried && c.Ahead == 0 && x.isNewLine(p) {
			x.fetch(x.operandOf(p), p.Words-1)
		}
	}
	x.upcoming = x.upcoming[1:]
}

// fetchAhead asks for what a piece will be in a later tile, if its cursor knows that.
func (x *x86) fetchAhead(p Piece, at operand) {
	if ahead := x.Cursors[p.Cursor].Ahead; ahead != 0 && x.isNewLine(p) {
		x.fetch(at, ahead+p.Words-1)
	}
}

// fetch is given the last word of a piece, whose first line the tile before may have brought.
func (x *x86) fetch(at operand, words int32) {
	at.displacement += 8 * words
	x.general(false, toSecondCache, at, prefetchOpcode...)
}

// fetchCode asks for a line of code further on, for each that has been written, if there is
// only one tile to pay for it. That is a gain on Zen 5 but a loss on Zen 3, which has no AVX-512.
func (x *x86) fetchCode() {
	if !x.evex || x.Tiles > 1 {
		return
	}
	const relative = toSecondCache<<3 | 5 // to the next instruction
	for ; len(x.text)-x.lastCode >= 8*Line; x.lastCode += 8 * Line {
		x.text = append(x.text, prefetchOpcode...)
		x.text = append(x.text, relative)
		x.immediate(codeAhead)
	}
}
