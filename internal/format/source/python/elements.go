package python

import (
	"errors"
	"slices"
	"sort"

	"github.com/groupfft/circgen/internal/ir"
)

// setInputOrder gives the module what elements() needs. A group sorted by its image
// lists needs only generators. A set, and a Cayley table in an order of its own,
// are listed.
func (m *module) setInputOrder(c *ir.Circuit, element func(i int) []int) error {
	if element == nil {
		return nil
	}
	first := element(0)
	if c.Size == 0 && firstMoved(first) == len(first) { // a table that starts with 1 is sorted too
		gens, sorted := strongGenerators(c.Order, element)
		if !sorted {
			return errors.New("the elements start with the identity, but are not those of a group in lexicographic order")
		}
		m.Generators = packRows(gens, len(first))
		return nil
	}
	if size := ir.SatMul(c.DataLen(), len(first)); size > maxNumbers {
		return tooLarge("its input order", size)
	}
	rows := make([][]int, c.DataLen())
	for i := range rows {
		rows[i] = slices.Clone(element(i))
	}
	m.Elements = packRows(rows, len(first))
	return nil
}

// packRows packs a matrix column by column, since sorted rows make those repeat.
func packRows(rows [][]int, width int) string {
	var p packer
	p.ints(width, len(rows))
	for column := range width {
		for _, row := range rows {
			p.ints(row[column])
		}
	}
	return p.text()
}

// firstMoved returns the least point that a permutation moves, or its degree.
func firstMoved(g []int) int {
	for x, image := range g {
		if image != x {
			return x
		}
	}
	return len(g)
}

// strongGenerators returns elements of a sorted group such that, for each point b,
// those that fix all points before b generate the subgroup that does.
//
// That subgroup is a prefix of the sorted list. So is the next smaller one, and its
// cosets follow it in the order of their images of b. A binary search therefore
// finds the first coset that the generators so far do not reach. It reports false if
// the searches show that the list is no sorted group.
func strongGenerators(order int, element func(i int) []int) (gens [][]int, sorted bool) {
	for size := 1; size < order; {
		next := element(size)
		base := firstMoved(next)
		cosets := sort.Search(order/size, func(j int) bool { return firstMoved(element(j*size)) < base })
		if cosets < 2 || base == len(next) {
			return nil, false
		}
		for reached := []int{base}; len(reached) != cosets; {
			missed := sort.Search(len(reached), func(j int) bool { return element(j * size)[base] != reached[j] })
			gens = append(gens, slices.Clone(element(missed*size)))
			before := len(reached)
			if reached = orbit(base, gens); len(reached) == before || len(reached) > cosets {
				return nil, false
			}
		}
		size *= cosets
	}
	return gens, true
}

// orbit returns the points that the generators take x to, in increasing order.
func orbit(x int, gens [][]int) []int {
	points := []int{x}
	seen := make([]bool, len(gens[0]))
	seen[x] = true
	for i := 0; i < len(points); i++ {
		for _, g := range gens {
			if y := g[points[i]]; !seen[y] {
				seen[y] = true
				points = append(points, y)
			}
		}
	}
	slices.Sort(points)
	return points
}
