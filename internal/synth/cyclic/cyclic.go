// Package cyclic builds the discrete Fourier transform of any length, over any
// field that has the roots of unity, and products by Hankel matrices.
//
// Every algorithm has the form post * diagonal * pre. Forms nest, as in
// Winograd's transform: the diagonals of coprime factors merge into one. A
// memoised search on estimated counts picks the fewest operations, or the fewest
// real flops. Only the winner is built.
package cyclic

import (
	"fmt"
	"slices"
	"sync"

	"github.com/groupfft/circgen/circuit"
	"github.com/groupfft/circgen/field"
	"github.com/groupfft/circgen/internal/algebra/constant"
)

// Inline applies a block of this package to values. It first brings them to one
// pending scale, which costs less than carrying several through the butterflies.
func Inline(b *circuit.Builder, block *circuit.Block, x []circuit.Value) []circuit.Value {
	scale := commonScale(b, x)
	return scaled(b, scale, inline(b, block, scaled(b, b.Field().Inv(scale), x)))
}

// Block returns a new block from x to y, where y[k] is the sum of x[j] w^(jk) for
// the field's primitive n-th root of unity w, which must exist. It is nested when
// n is large.
func Block(f *field.Field, n int) *circuit.Block { return Grid(f, n) }

// Grid is FewestOps.Grid.
func Grid(f *field.Field, shape ...int) *circuit.Block { return FewestOps.Grid(f, shape...) }

// Goal is the count that the search lowers first; the other one breaks ties.
type Goal uint8

// The goals.
const (
	FewestOps Goal = iota
	FewestFlops
	// RealData is FewestFlops among the plans that conjugation permutes, so that
	// real input halves them, and that stay a few passes over many lanes.
	RealData
)

// Grid returns the transform along every axis of a row-major array, as a new
// block. It is cheaper than one transform after another.
func (goal Goal) Grid(f *field.Field, shape ...int) *circuit.Block {
	b := *plansFor(f, goal).block(shape...)
	return &b
}

// Estimate returns about how many operations Block has, without building it.
func Estimate(f *field.Field, n int) int {
	p := plansFor(f, FewestOps)
	p.Lock()
	defer p.Unlock()
	return p.transform(n).best.totalOps()
}

// Correlation returns a block from x to y, where y[i] is the sum of h[i+j] x[j]
// and indices are modulo len(h).
func Correlation(f *field.Field, h []field.Elem) *circuit.Block {
	p := plansFor(f, FewestOps)
	p.Lock()
	defer p.Unlock()
	plan := p.hankel(circulant, len(h))
	return p.close("correlation", congruence(p, plan.evaluate(), plan.weights(h)))
}

// commonScale returns the pending scale that most of x have.
func commonScale(b *circuit.Builder, x []circuit.Value) field.Elem {
	scales, votes, best := constant.NewTable(b.Field()), make([]int, len(x)), 0
	for _, v := range x {
		if !v.IsZero() {
			_, scale := b.Defer(v)
			class, _ := scales.Intern(scale)
			if votes[class]++; votes[class] > votes[best] {
				best = class
			}
		}
	}
	if len(scales.Values) == 0 {
		return b.Field().One()
	}
	return scales.Values[best]
}

func scaled(b *circuit.Builder, c field.Elem, x []circuit.Value) []circuit.Value {
	y := make([]circuit.Value, len(x))
	for i, v := range x {
		y[i] = b.Scale(c, v)
	}
	return y
}

// plans remembers the best plans, and their blocks, for one field and goal.
type plans struct {
	sync.Mutex
	f          *field.Field
	goal       Goal
	transforms map[int]choice
	hankels    map[problem]*hankel
	tooms      map[int]*hankel
	grids      map[string]*transform
	smooth     []int // see smoothOrders
	smoothUpTo int
}

// cache holds the plans that were used last.
var cache struct {
	sync.Mutex
	recent []*plans
}

func plansFor(f *field.Field, goal Goal) *plans {
	if f.Char() != 0 {
		goal = FewestOps // there are no flops to count
	}
	cache.Lock()
	defer cache.Unlock()
	if i := slices.IndexFunc(cache.recent, func(p *plans) bool { return p.f == f && p.goal == goal }); i >= 0 {
		return cache.recent[i]
	}
	p := &plans{
		f: f, goal: goal, transforms: map[int]choice{}, hankels: map[problem]*hankel{},
		tooms: map[int]*hankel{}, grids: map[string]*transform{},
	}
	cache.recent = append([]*plans{p}, cache.recent[:min(len(cache.recent), keptFields-1)]...)
	return p
}

func (p *plans) block(shape ...int) *circuit.Block {
	p.Lock()
	defer p.Unlock()
	t := p.grid(shape)
	switch {
	case len(shape) > 1:
		return t.closed()
	case p.suitsLanes(t):
		return p.splitRadixInLanes(t.n)
	}
	return p.rotatedPass(t).closed()
}

// grid nests the axes of shape, the last innermost.
func (p *plans) grid(shape []int) *transform {
	if len(shape) == 1 {
		return p.transform(shape[0]).best
	}
	key := fmt.Sprint(shape)
	if p.grids[key] == nil {
		outer, inner := p.transform(shape[0]), p.grid(shape[1:])
		p.grids[key] = cheaper(p.goal, p.kronecker(outer.best, inner), p.kronecker(outer.narrow, inner))
	}
	return p.grids[key]
}

// root returns w^k for the primitive n-th root of unity w.
func (p *plans) root(n, k int) field.Elem {
	w, _ := p.f.RootOfUnity(n, k)
	return w
}

func (p *plans) hasRoots(n int) bool {
	_, ok := p.f.RootOfUnity(n, 0)
	return ok
}

// roots returns all powers of the primitive n-th root of unity.
func (p *plans) roots(n int) []field.Elem {
	powers, w := make([]field.Elem, n), p.root(n, 1)
	for k := range powers {
		if k == 0 || p.f.Char() == 0 { // repeated products would gather rounding errors
			powers[k] = p.root(n, k)
		} else {
			powers[k] = p.f.Mul(powers[k-1], w)
		}
	}
	return powers
}
