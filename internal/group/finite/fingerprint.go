package finite

import (
	"cmp"
	"fmt"
	"hash/fnv"
	"slices"
)

// Fingerprint returns a number that is equal for isomorphic groups, and seldom
// for others. It covers the orders down the derived series, and then an abelian
// group's invariant factors, a large group's centre, or any other's classStatistics.
func (s *Subgroup) Fingerprint() uint64 {
	return s.fingerprint.get(func() uint64 {
		h := fnv.New64a()
		for d := s; ; d = d.derived() {
			fmt.Fprintln(h, d.order)
			if d.derived() == d {
				break
			}
		}
		switch {
		case s.IsAbelian():
			for _, a := range s.AbelianBasis() {
				fmt.Fprintln(h, s.g.ElemOrder(a))
			}
		case s.order > maxFingerprinted:
			fmt.Fprintln(h, s.center().Fingerprint())
		default:
			fmt.Fprintln(h, s.classStatistics())
		}
		return h.Sum64()
	})
}

// classStatistics sums, over the classes, a hash of their order, size and number of square roots.
func (s *Subgroup) classStatistics() uint64 {
	c := s.classes()
	roots := make([]int, len(c.reps))
	for i, a := range c.reps {
		roots[c.of(s.g.Mul(a, a))] += c.sizes[i]
	}
	var sum uint64
	for i, a := range c.reps {
		var h uint64
		for _, n := range []int{s.g.ElemOrder(a), c.sizes[i], roots[i]} {
			h = (h + uint64(n)) * 0x9e3779b97f4a7c15
			h ^= h >> 29
		}
		sum += h
	}
	return sum
}

// sortLargestFirst sorts by decreasing order, and then the nearer to abelian first.
func sortLargestFirst(subgroups []*Subgroup) {
	slices.SortStableFunc(subgroups, func(a, b *Subgroup) int {
		if a.order != b.order {
			return cmp.Compare(b.order, a.order)
		}
		return cmp.Compare(a.derived().order, b.derived().order)
	})
}

// distinct keeps one of the subgroups of each kind, and a few kinds of each
// order, sorted by their structure alone. A kind is the type of a subgroup and
// of its core in s.
func (s *Subgroup) distinct(subgroups []*Subgroup) []*Subgroup {
	subgroups = slices.Clone(subgroups)
	compare := func(a, b *Subgroup) int {
		if a.order != b.order {
			return cmp.Compare(b.order, a.order)
		}
		coreA, coreB := s.Core(a), s.Core(b)
		return cmp.Or(cmp.Compare(a.derived().order, b.derived().order), cmp.Compare(coreB.order, coreA.order),
			cmp.Compare(a.Fingerprint(), b.Fingerprint()), cmp.Compare(coreA.Fingerprint(), coreB.Fingerprint()))
	}
	slices.SortStableFunc(subgroups, compare)
	var kept []*Subgroup
	for _, h := range slices.CompactFunc(subgroups, func(a, b *Subgroup) bool { return compare(a, b) == 0 }) {
		if len(kept) < kindsPerOrder || kept[len(kept)-kindsPerOrder].order != h.order {
			kept = append(kept, h)
		}
	}
	return kept
}
