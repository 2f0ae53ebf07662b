package gen

import (
	"fmt"
	"os"
	"slices"

	"github.com/groupfft/circgen/circuit"
	"github.com/groupfft/circgen/count"
	"github.com/groupfft/circgen/internal/finite"
	"github.com/groupfft/circgen/internal/irreps"
	"github.com/groupfft/circgen/internal/tower"
)

type planner struct {
	towers map[*finite.Subgroup]*tower.Tower
}

func newPlanner() planner {
	return planner{towers: map[*finite.Subgroup]*tower.Tower{}}
}

var debug = os.Getenv("PLAN") != ""

func (c *compiler) cheaper(a, b *transform) bool {
	if b == nil || a.block.Ops() != b.block.Ops() {
		return b == nil || a.block.Ops() < b.block.Ops()
	}
	flops := func(t *transform) int { return count.Of(&circuit.Circuit{Field: c.field, Main: t.block}).Flops }
	return flops(a) < flops(b)
}

func (c *compiler) auto() *transform {
	whole := c.group.Whole()
	if axes := irreps.Axes(c.group); axes != nil && !irreps.HasPartitions(c.group) {
		t := c.fourier(axes)
		t.system = &irreps.Fourier{Group: c.group, Field: c.field, Axes: axes}
		return t
	}
	if irreps.HasPartitions(c.group) {
		return c.chain(c.forest.Symmetric(whole), exact)
	}
	return c.planned(whole)
}

func (c *compiler) planned(s *finite.Subgroup) *transform { return c.chain(c.best(s), exact) }

func (c *compiler) liftTower() *tower.Tower { return c.best(c.group.Whole()) }

func (c *compiler) productChain(s *finite.Subgroup) *tower.Tower { return c.best(s) }

func (c *compiler) best(s *finite.Subgroup) *tower.Tower {
	if t := c.plans.towers[s]; t != nil {
		return t
	}
	if s.IsAbelian() {
		return c.forest.Abelian(s)
	}
	mode := deferralUnder(2 * s.Order())
	if s == c.group.Whole() {
		mode = exact
	}
	var best *transform
	var seen []*tower.Tower
	try := func(why string, sub *tower.Tower) {
		if slices.Contains(seen, sub) {
			return
		}
		seen = append(seen, sub)
		if best != nil && c.chain(sub, deferralUnder(s.Order())).block.Ops()*(s.Order()/sub.Group.Order()) >= best.block.Ops() {
			return
		}
		t := c.chain(sub.Extend(s), mode)
		if debug && s.Order()*50 >= c.group.Order() {
			var orders []int
			for _, g := range t.tower.Subgroups() {
				orders = append(orders, g.Order())
			}
			fmt.Fprintln(os.Stderr, why, orders, t.block.Ops())
		}
		if c.cheaper(t, best) {
			best = t
		}
	}
	if series := s.SupersolvableSeries(); series != nil {
		try("series", c.forest.Series(series).Sub)
	}
	maximals := c.forest.SplitMaximals(s)
	for _, h := range maximals[:min(3, len(maximals))] {
		sub := c.best(h)
		try("best", sub)
		if sub.Sub != nil {
			if _, ok := tower.CyclicQuotient(s, sub.Sub.Group); ok {
				try("merged", sub.Sub)
			}
		}
		try("stab", c.stabilizers(s, h))
	}
	c.plans.towers[s] = best.tower
	return best.tower
}

// stabilizers returns a tower of h that goes through the stabilisers of more and more cosets of h in s.
func (c *compiler) stabilizers(s, h *finite.Subgroup) *tower.Tower {
	m := h
	cosets := s.Cosets(h)
	for i := 1; i < cosets.Len(); i++ {
		if meet := h.Intersect(h.Conjugate(cosets.Rep(i))); meet.Order() < m.Order() {
			m = meet
		}
	}
	if m == h || h.IsAbelian() || !c.forest.Splits(m) {
		return c.best(h)
	}
	return c.stabilizers(h, m).Refine(h)
}
