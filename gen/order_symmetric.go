package gen

// The input order of a large symmetric group, as nested wiring instead of a table of n! places.

import (
	"fmt"
	"slices"

	"github.com/groupfft/circgen/circuit"
	"github.com/groupfft/circgen/internal/algebra/integer"
	"github.com/groupfft/circgen/internal/synth/wiring"
)

// lastValuesFirst returns the wiring from lexicographic order on Sn to the order by decreasing
// last value, then by decreasing last value but one, and so on.
func lastValuesFirst(degree int) *circuit.Block { return newSorts(cachedDegree).byAll(degree) }

type sorts struct {
	cached int // the largest degree that fits the cache
	known  map[[2]int]*circuit.Block
}

func newSorts(cached int) sorts { return sorts{cached, map[[2]int]*circuit.Block{}} }

// byAll sorts by the last value, and then each coset. Beyond the cache every such sort
// is a pass over memory, so it takes two values at a time.
func (s sorts) byAll(degree int) *circuit.Block {
	if degree == 1 {
		return wiring.Identity("wire", 1)
	}
	name := fmt.Sprint("order", degree)
	if degree-1 <= s.cached {
		return wiring.Compose(name, s.byLast(degree, 1), onCosets(s.byAll(degree-1), degree))
	}
	// The cosets stay nested as the transform's calls are, so that each passes through both at once.
	return wiring.Compose(name, s.byLast(degree, 2), onCosets(onCosets(s.byAll(degree-2), degree-1), degree))
}

func onCosets(b *circuit.Block, cosets int) *circuit.Block {
	n := wiring.New(cosets * b.Inputs)
	return n.Block("cosets", nil, n.Map(b, "", n.Inputs(cosets).EachRow()).Whole())
}

// byLast returns the stable sort of Sn by its last one or two values, decreasing. Each run of
// permutations with the same first values is sorted as a smaller Sm, and its pieces go to their places.
func (s sorts) byLast(degree, values int) *circuit.Block {
	size := integer.Factorial(degree)
	if degree == values {
		return wiring.Identity("wire", size)
	}
	if known := s.known[[2]int{degree, values}]; known != nil {
		return known
	}
	m := min(degree-1, max(s.cached, degree-longestPrefix))
	run, piece, coset := s.byLast(m, values), integer.Factorial(m-values), integer.Factorial(degree-values)
	n := wiring.New(size)
	runs, sorted := n.Inputs(size/run.Inputs), n.NewArray(size/coset, coset)
	for i, first := range arrangements(degree, degree-m, nil) {
		var pieces []circuit.Run
		for _, last := range slices.Backward(arrangements(degree, values, first)) {
			row := sorted.Rows - 1 - rank(degree, last, nil)
			pieces = append(pieces, circuit.Span(sorted.Wire(row, piece*rank(degree, first, last)), piece))
		}
		n.MapInto(run, "", runs.Row(i).Whole(), wiring.Lane(pieces...))
	}
	b := n.Block(fmt.Sprint("last", degree), nil, sorted.Whole())
	s.known[[2]int{degree, values}] = b
	return b
}

// arrangements lists the sequences of k different values below n that are not taken, in
// lexicographic order.
func arrangements(n, k int, taken []int) (list [][]int) {
	if k == 0 {
		return [][]int{nil}
	}
	for v := range n {
		if slices.Contains(taken, v) {
			continue
		}
		for _, rest := range arrangements(n, k-1, append(slices.Clip(taken), v)) {
			list = append(list, append([]int{v}, rest...))
		}
	}
	return list
}

// rank returns the place of a sequence in that list.
func rank(n int, sequence, taken []int) (place int) {
	for i, v := range sequence {
		digit := v
		for _, earlier := range slices.Concat(taken, sequence[:i]) {
			if earlier < v {
				digit--
			}
		}
		place = place*(n-len(taken)-i) + digit
	}
	return place
}
