package circuit

import (
	"iter"
	"math/bits"
)

// bitset is a set of wires, or of a block's inputs or outputs. Its methods take
// whole runs, and handle consecutive wires 64 at a time.
type bitset []uint64

func newBitset(n int) bitset { return make(bitset, (n+63)/64) }

func fullBitset(n int) bitset {
	s := newBitset(n)
	s.add(Span(0, n), 1)
	return s
}

func (s bitset) has(i int) bool { return s[i>>6]>>(i&63)&1 != 0 }

func (s bitset) set(i int) { s[i>>6] |= 1 << (i & 63) }

func (s bitset) count() (n int) {
	for _, word := range s {
		n += bits.OnesCount64(word)
	}
	return n
}

// add puts every wire of the run in the set.
func (s bitset) add(r Run, lanes int) { s.sweep(r.grid(lanes), action{write: allBits}) }

// claim is add, but stops at a wire that is there already, and returns it.
// It returns -1 if there is none, as do absent and present.
func (s bitset) claim(r Run, lanes int) int {
	return s.sweep(r.grid(lanes), action{test: allBits, write: allBits})
}

// absent returns a wire of the run that is not in the set.
func (s bitset) absent(r Run, lanes int) int {
	return s.sweep(r.grid(lanes), action{test: allBits, want: allBits})
}

// present returns a wire of the run that is in the set.
func (s bitset) present(r Run, lanes int) int { return s.sweep(r.grid(lanes), action{test: allBits}) }

const allBits = ^uint64(0)

// action says what a sweep does with each bit. Each field is 0 or allBits.
type action struct{ test, want, write uint64 }

// axis is a progression with a stride of at least 0.
type axis struct{ count, stride int }

// grid holds the wires of a run over all its lanes, in the order that is
// quickest to visit.
type grid struct {
	start        int
	inner, outer axis
}

func (r Run) grid(lanes int) grid {
	if r.Count == 0 {
		return grid{}
	}
	g := grid{start: r.Start}
	normal := func(count, stride int) axis {
		switch {
		case count == 1:
			return axis{1, saturated}
		case stride == 0:
			count = 2 // enough to show that a wire repeats
		case stride < 0:
			g.start, stride = g.start+(count-1)*stride, -stride
		}
		return axis{count, stride}
	}
	g.inner, g.outer = normal(r.Count, r.Step), normal(lanes, r.LaneStep)
	if g.inner.stride == 0 || g.outer.stride != 0 && g.outer.stride < g.inner.stride {
		g.inner, g.outer = g.outer, g.inner
	}
	if g.outer.count > 1 && g.outer.stride == g.inner.count*g.inner.stride {
		g.inner.count, g.outer.count = g.inner.count*g.outer.count, 1
	}
	return g
}

// steps returns about how many words a sweep of the grid touches.
func (g grid) steps() int {
	if g.inner.stride == 1 {
		return satMul(g.outer.count, g.inner.count/64+1)
	}
	return satMul(g.outer.count, g.inner.count)
}

// sweep returns the first wire that fails the action's test, or -1.
func (s bitset) sweep(g grid, a action) int {
	for row := range g.outer.count {
		w := g.start + row*g.outer.stride
		if g.inner.stride != 1 {
			for range g.inner.count {
				old, bit := s[w>>6], uint64(1)<<(w&63)
				if (old^a.want)&a.test&bit != 0 {
					return w
				}
				s[w>>6] = old | bit&a.write
				w += g.inner.stride
			}
			continue
		}
		for end := w + g.inner.count; w < end; w = w&^63 + 64 {
			old, mask := s[w>>6], allBits<<(w&63)&(allBits>>max(0, w&^63+64-end))
			if wrong := (old ^ a.want) & a.test & mask; wrong != 0 {
				return w&^63 + bits.TrailingZeros64(wrong)
			}
			s[w>>6] = old | mask&a.write
		}
	}
	return -1
}

// gather sets dst to the positions in runs whose wires, in one lane, are in s.
func (s bitset) gather(dst bitset, runs []Run, lane int) {
	clear(dst)
	at := 0
	for _, r := range runs {
		w := r.Start + lane*r.LaneStep
		for end := at + r.Count; at < end; {
			n := 1
			if r.Step == 1 {
				n = min(end-at, 64-at&63, 64-w&63)
			}
			dst[at>>6] |= s[w>>6] >> (w & 63) & (allBits >> (64 - n)) << (at & 63)
			at, w = at+n, w+n*r.Step
		}
	}
}

// spans yields the members of the set as runs of consecutive numbers, in order.
func (s bitset) spans() iter.Seq[Run] {
	return func(yield func(Run) bool) {
		for i, word := range s {
			for word != 0 {
				first := bits.TrailingZeros64(word)
				n := bits.TrailingZeros64(^(word >> first))
				if !yield(Span(64*i+first, n)) {
					return
				}
				word &= allBits << (first + n)
			}
		}
	}
}

// runs returns the members of the set in increasing order.
func (s bitset) runs() (runs []Run) {
	for span := range s.spans() {
		runs = AppendRun(runs, span)
	}
	return runs
}

// ranking numbers the members of a set from 0, in increasing order.
type ranking struct {
	set    bitset
	pages  []int    // the members before each page
	within []uint16 // the members before each word, in its page
	size   int
}

const pageWords = 1 << 16 / 64

func (s bitset) ranking() *ranking {
	r := &ranking{set: s, within: make([]uint16, len(s))}
	for i, word := range s {
		if i%pageWords == 0 {
			r.pages = append(r.pages, r.size)
		}
		r.within[i] = uint16(r.size - r.pages[i/pageWords])
		r.size += bits.OnesCount64(word)
	}
	return r
}

func (r *ranking) of(member int) int {
	i := member >> 6
	return r.pages[i/pageWords] + int(r.within[i]) + bits.OnesCount64(r.set[i]&^(allBits<<(member&63)))
}

// gapless reports whether the set holds everything between the ends of a run of
// members, so that ranking only shifts the run.
func (r *ranking) gapless(run Run, lanes int) bool {
	least, greatest := run.extent(lanes)
	return r.of(greatest)-r.of(least) == greatest-least
}

// ofRuns returns the ranks of a list of members.
func (r *ranking) ofRuns(runs []Run) []Run {
	ranks, _ := r.ofLanes(runs, 0, 1)
	for i := range ranks {
		ranks[i].LaneStep = 0
	}
	return ranks
}

// emptied returns an empty set for n wires, in the memory of s if it is enough.
func (s bitset) emptied(n int) bitset {
	if 64*cap(s) < n {
		return newBitset(n)
	}
	s = s[:(n+63)/64]
	clear(s)
	return s
}
