package verify

import (
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/groupfft/circgen/field"
	"github.com/groupfft/circgen/internal/group/finite"
)

var (
	youngsForm = identity{"Young's form", "the matrices are not those of this partition, on its tableaux in last-letter order"}
	contents   = identity{"Jucys's formula", "the irrep is not the one of this partition"}
)

// shape is a Young diagram. Its tableaux are those of its corners' diagrams, in turn.
type shape struct {
	parts   []int
	dim     int
	corners []corner // from the last row up, which is last-letter order
}

// corner is a box that can hold the last letter.
type corner struct {
	rest    *shape
	offset  int // of its tableaux
	content int // its column minus its row
}

// shapes holds the diagrams met so far. None may have more tableaux than limit.
type shapes struct {
	known map[string]*shape
	limit int
}

// of returns nil past the limit.
func (all shapes) of(parts []int) *shape {
	key := fmt.Sprint(parts)
	if s, ok := all.known[key]; ok {
		return s
	}
	s := &shape{parts: parts}
	for row, length := range slices.Backward(parts) {
		if row+1 < len(parts) && parts[row+1] == length {
			continue
		}
		smaller := slices.Clone(parts)
		if smaller[row]--; length == 1 {
			smaller = smaller[:row]
		}
		rest := all.of(smaller)
		if rest == nil || s.dim+rest.dim > all.limit {
			return nil
		}
		s.corners = append(s.corners, corner{rest, s.dim, length - 1 - row})
		s.dim += rest.dim
	}
	s.dim = max(s.dim, 1)
	all.known[key] = s
	return s
}

// hasPartitions reports whether the labels must be partitions. S1 and S2 are cyclic
// too, and may have either kind.
func (v *verifier) hasPartitions(isSymmetric bool, degree int) bool {
	return isSymmetric && (degree > 2 || len(v.c.Irreps) > 0 && strings.HasPrefix(v.c.Irreps[0].Label, "["))
}

// youngsShapes reads the labels as partitions of n in reverse lexicographic order.
func (v *verifier) youngsShapes(n int) map[string]*shape {
	all := shapes{map[string]*shape{}, v.c.DataLen()}
	byLabel := map[string]*shape{}
	previous := []int{n + 1}
	for b := range v.blocks {
		var parts []int
		if json.Unmarshal([]byte(b.Label), &parts) != nil || !isPartition(parts, n) || slices.Compare(parts, previous) >= 0 {
			v.fail(labels, b.Label, "the labels must be partitions of %d, in reverse lexicographic order", n)
			break
		}
		s := all.of(parts)
		if s == nil || s.dim != b.Dim || b.parts != 1 {
			v.fail(labels, b.Label, "the irrep of this partition is not a real one of dimension %d", b.Dim)
			break
		}
		byLabel[b.Label], previous = s, parts
	}
	return byLabel
}

func isPartition(parts []int, n int) bool {
	for i, length := range parts {
		if length < 1 || length > n || i > 0 && length > parts[i-1] {
			return false
		}
		n -= length
	}
	return n == 0
}

// young applies Young's matrices to vectors, in time linear in their length.
type young struct {
	*verifier
	shapes map[string]*shape
	dual   bool // it is the inverse transposes, which differ in the seminormal form
}

// lastSwap applies (n-1 n) to u. It mixes the two orders of removing two boxes.
func (y young) lastSwap(s *shape, u vector) {
	for k, last := range s.corners {
		for _, before := range last.rest.corners {
			earlier := u[last.offset+before.offset:][:before.rest.dim]
			distance := last.content - before.content
			other := slices.IndexFunc(s.corners, func(c corner) bool { return c.content == before.content })
			switch {
			case distance == -1: // the boxes share a column
				for i, a := range earlier {
					earlier[i] = y.f.Neg(a)
				}
			case other > k:
				inner := s.corners[other].rest.corners
				offset := inner[slices.IndexFunc(inner, func(c corner) bool { return c.content == last.content })].offset
				y.mix(distance, earlier, u[s.corners[other].offset+offset:])
			}
		}
	}
}

// mix applies the rows (1/r, upper) and (lower, -1/r), for the axial distance r.
func (y young) mix(r int, earlier, later vector) {
	f := y.f
	diagonal := f.Inv(f.Int(r))
	upper, lower := f.Sub(f.One(), f.Mul(diagonal, diagonal)), f.One()
	if !y.isExact() {
		upper = fromReal(math.Sqrt(real(upper.Complex())))
		lower = upper
	}
	if y.dual {
		upper, lower = lower, upper
	}
	for i, a := range earlier {
		earlier[i] = f.Add(f.Mul(diagonal, a), f.Mul(upper, later[i]))
		later[i] = f.Sub(f.Mul(lower, a), f.Mul(diagonal, later[i]))
	}
}

// longCycle applies (1 2 ... n), which is (1 2)(2 3)...(n-1 n), to u.
func (y young) longCycle(s *shape, u vector) {
	if len(s.parts) <= 1 {
		return
	}
	y.lastSwap(s, u)
	for _, c := range s.corners {
		y.longCycle(c.rest, u[c.offset:][:c.rest.dim])
	}
}

// youngsGenerators returns (n-1 n) and (1 2 ... n), or for n = 1 the identity twice.
func youngsGenerators(n int) [][]int32 {
	swap, cycle := make([]int32, n), make([]int32, n)
	for x := range n {
		swap[x], cycle[x] = int32(x), int32((x+1)%n)
	}
	slices.Reverse(swap[max(n-2, 0):])
	return [][]int32{swap, cycle}
}

// times applies a combination of youngsGenerators to each block's share of a column.
func (y young) times(b combination, column vector) vector {
	result := make(vector, len(column))
	for i, apply := range []func(*shape, vector){y.lastSwap, y.longCycle} {
		moved := slices.Clone(column)
		for irrep := range y.blocks {
			if y.err == nil {
				apply(y.shapes[irrep.Label], irrep.column(moved))
			}
		}
		y.addMultiple(result, b[i], moved)
	}
	return result
}

// symmetricConventions are those of Sn: labels are partitions, and unless the header
// says otherwise, the matrices are Young's.
type symmetricConventions struct {
	*transformPair
	shapes map[string]*shape
}

func (c symmetricConventions) checkOrder() {} // youngsShapes has

func (c symmetricConventions) checkMatrices(combination, func() vector) {
	if c.basis != "" {
		c.checkContents()
		return
	}
	b, data := c.random(2), make(vector, c.g.Order())
	for i, images := range youngsGenerators(c.g.Degree()) {
		x, _ := c.g.Lookup(images)
		c.addMultiple(data[c.g.Index(x):][:1], c.f.One(), b[i:])
	}
	u := c.random(c.lengths().row)
	c.expectEach(youngsForm, c.times(c.forward(data), u), young{verifier: c.verifier, shapes: c.shapes}.times(b, u), block.column, constant(1))
}

// checkContents tells the partitions apart in any basis. The sum of x^cycles(g) g acts
// as the product of x + content over the boxes; here each power of x is a random number.
func (c symmetricConventions) checkContents() {
	f, n := c.f, c.g.Degree()
	powers := c.random(n + 1)
	for j := range powers { // over C this keeps the eigenvalues near 1
		powers[j] = f.Mul(powers[j], f.Pow(f.Int(n), j-n))
	}
	central := make(vector, c.g.Order())
	for x, position := range c.g.Indices() {
		central[position] = powers[countCycles(c.g, finite.Elem(x))]
	}
	want := c.scalarMatrices(func(b block) field.Elem {
		polynomial := vector{f.One()}
		for row, length := range c.shapes[b.Label].parts {
			for column := range length {
				next := slices.Insert(slices.Clone(polynomial), 0, field.Elem{})
				c.addMultiple(next[:len(polynomial)], f.Int(column-row), polynomial)
				polynomial = next
			}
		}
		eigenvalue, _ := c.dot(polynomial, powers)
		return eigenvalue
	})
	c.expectEach(contents, c.forward(central), want, block.matrix, constant(1))
}

// countCycles serves a symmetric group, which has fewer points than a word has bits.
func countCycles(g *finite.Group, a finite.Elem) (cycles int) {
	var seen uint
	for x := range g.Degree() {
		if seen>>x&1 == 0 {
			cycles++
		}
		for ; seen>>x&1 == 0; x = g.Image(a, x) {
			seen |= 1 << x
		}
	}
	return cycles
}
