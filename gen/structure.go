package gen

import (
	"slices"

	"github.com/groupfft/circgen/internal/finite"
	"github.com/groupfft/circgen/internal/integer"
)

// The structure theorem, as a search. The paper proves from the classification
// that good subgroups exist; here they are looked for, among those that the
// field splits.

// choice is a reduction with its subgroups: H alone, or H and K.
type choice struct {
	method Method
	h, k   *finite.Subgroup
}

// find returns the subgroups for a named reduction of s, if it applies.
func (c *compiler) find(method Method, s *finite.Subgroup) (choice, bool) {
	if s.Order() == 1 {
		return choice{}, false
	}
	switch method {
	case Single:
		if young := c.youngUnder(s); young != nil {
			return choice{method: Single, h: young.Sub.Group}, true
		}
		return choice{method: Single, h: c.forest.SplitMaximals(s)[0]}, true
	case Prime:
		for _, n := range s.MaximalNormals() {
			if integer.IsPrime(s.Order()/n.Order()) && c.forest.Splits(n) {
				return choice{method: Prime, h: n}, true
			}
		}
	case Double:
		return c.findDouble(s)
	case Triple:
		return c.findTriple(s)
	}
	return choice{}, false
}

// maxNormalsTried bounds the search down the normal subgroups.
const maxNormalsTried = 24

// findTriple takes a maximal normal N, then H and K that meet in N with |HK| as
// large as can be found. Where every maximal N has prime index, and so leaves no
// room for H and K, it goes on to smaller normal subgroups.
func (c *compiler) findTriple(s *finite.Subgroup) (choice, bool) {
	normals := slices.Clone(s.MaximalNormals())
	for i := 0; i < min(len(normals), maxNormalsTried); i++ {
		c.poll()
		n := normals[i]
		if !integer.IsPrime(s.Order()/n.Order()) && c.forest.Splits(n) {
			if pair, ok := c.pair(Triple, s, n); ok {
				return pair, true
			}
		}
		if n.Order() == 1 {
			continue
		}
		for _, smaller := range n.MaximalNormals() {
			if core := s.Core(smaller); !slices.Contains(normals, core) {
				normals = append(normals, core)
			}
		}
	}
	return choice{}, false
}

// pair returns H and K that meet in n, both larger than it.
func (c *compiler) pair(method Method, s, n *finite.Subgroup) (choice, bool) {
	h, k := s.Triple(n)
	h, k = c.splitPart(h, n), c.splitPart(k, n)
	if h.Order() < k.Order() {
		h, k = k, h
	}
	return choice{method, h, k}, k != n
}

// splitPart returns a large subgroup between n and h that the field splits.
func (c *compiler) splitPart(h, n *finite.Subgroup) *finite.Subgroup {
	if h == n || c.forest.Splits(h) {
		return h
	}
	best := n
	for _, m := range h.Maximals() {
		if m.Includes(n) && m.Order() > best.Order() {
			if part := c.splitPart(m, n); part.Order() > best.Order() {
				best = part
			}
		}
	}
	return best
}

// findDouble prefers H and K that meet trivially, since each element of the meet
// repeats the K-transforms, unless they cover much less of G.
func (c *compiler) findDouble(s *finite.Subgroup) (choice, bool) {
	disjoint, ok := c.pair(Double, s, c.group.Trivial())
	if ok && 2*disjoint.h.Order()*disjoint.k.Order() >= s.Order() {
		return disjoint, true
	}
	meeting, found := c.findTriple(s)
	if !found || ok && 2*productSize(disjoint) >= productSize(meeting) {
		return disjoint, ok
	}
	return choice{Double, meeting.h, meeting.k}, true
}

func productSize(p choice) int { return p.h.Order() / p.h.Intersect(p.k).Order() * p.k.Order() }
