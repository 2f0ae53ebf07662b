package cyclic

import (
	"fmt"
	"slices"
	"sync"

	"github.com/groupfft/circgen/circuit"
	"github.com/groupfft/circgen/field"
	"github.com/groupfft/circgen/internal/algebra/integer"
)

// form is the linear map post * diag * pre. Its rank is the length of diag.
type form struct {
	pre, post *circuit.Block
	diag      []field.Elem
	nest      *nest // nil unless the form is a product of two
}

// congruence returns the form of a symmetric matrix, whose post is pre transposed.
func congruence(p *plans, pre *circuit.Block, diag []field.Elem) form {
	return form{pre: pre, post: p.transposed(pre), diag: diag}
}

func (p *plans) close(name string, f form) *circuit.Block {
	// Real data is halved lane by lane, which wants the diagonal as a call of its own.
	if core, ok := f.core(); ok && f.pre.Inputs > largestKernel && p.goal != RealData {
		return p.chain(name, p.newFusion(core, f.diag).onRows(f, f.diag))
	}
	return p.chain(name, f.pre, p.diagonal(f.diag), f.post)
}

// transform is a plan for a Fourier transform. Its blocks are built on demand.
type transform struct {
	n int
	cost
	form   func() form
	closed func() *circuit.Block
}

func (p *plans) open(n int, c cost, build func() form) *transform {
	t := &transform{n: n, cost: c, form: sync.OnceValue(build)}
	t.closed = sync.OnceValue(func() *circuit.Block { return p.close(fmt.Sprint("dft", n), t.form()) })
	return t
}

// opaque returns the plan of a whole block, whose diagonal is all ones.
func (p *plans) opaque(n int, c cost, build func() *circuit.Block) *transform {
	t := &transform{n: n, cost: c.asGates().plus(constants(unit, n)), closed: sync.OnceValue(build)}
	t.form = func() form {
		return form{pre: t.closed(), post: identity(n), diag: slices.Repeat([]field.Elem{p.f.One()}, n)}
	}
	return t
}

// choice holds the plans worth keeping for one length.
type choice struct {
	goal   Goal
	best   *transform
	narrow *transform // of rank n, with the least pre and post: the best around a large inner form
}

func (c *choice) consider(t *transform) {
	c.best = cheaper(c.goal, c.best, t)
	if t.rank() != t.n {
		return
	}
	if c.narrow == nil || t.ops < c.narrow.ops {
		c.narrow = t
	} else if t.ops == c.narrow.ops {
		c.narrow = cheaper(c.goal, c.narrow, t)
	}
}

// transform searches the decompositions of the transform of length n.
func (p *plans) transform(n int) choice {
	c, known := p.transforms[n]
	if known {
		return c
	}
	c.goal = p.goal
	primes := integer.Primes(n)
	switch {
	case n <= 2:
		c.consider(p.butterfly(n))
	case primes[0] == n:
		c.consider(p.rader(p.raderCorrelation(n - 1)))
		if p.hasRoots(n - 1) {
			c.consider(p.rader(p.fourier(n - 1)))
		}
	case n%4 == 0 && n <= largestKernel:
		c.consider(p.splitRadix(n))
	}
	scales := p.goal == FewestFlops || p.goal == RealData && n <= p.maxLeaf()
	if scales && n >= minScaled && len(primes) == 1 && primes[0] == 2 {
		c.consider(p.scaledSplitRadix(n))
	}
	for _, r := range properDivisors(n) {
		outer, inner := p.transform(r), p.transform(n/r)
		if integer.GCD(r, n/r) == 1 && n <= maxPrimeFactor {
			c.consider(p.primeFactor(outer.narrow, inner.best))
			c.consider(p.primeFactor(outer.narrow, inner.narrow))
			c.consider(p.primeFactor(outer.best, inner.best))
		}
		if n <= largestKernel {
			c.consider(p.cooleyTukey(outer.best, inner.best, inner.best))
			c.consider(p.cooleyTukey(outer.best, inner.best, inner.narrow))
		} else if (r <= largestKernel || r == primes[0]) && !tooWide(r, maxRadix) && !tooWide(n/r, p.maxLeaf()) {
			c.consider(p.twiddledPass(outer.best, inner.best, firstTerms(r)))
		}
	}
	// Bluestein's chirp makes real input complex, with no symmetry left.
	if n > 1 && primes[len(primes)-1] > maxSmoothPrime && p.goal != RealData {
		c.consider(p.bluestein(p.hankel(plain, n)))
	}
	c.consider(p.opaque(n, c.best.cost, c.best.closed))
	p.transforms[n] = c
	return c
}

func tooWide(n, widest int) bool { return n > widest && n <= largestKernel && n&(n-1) == 0 }

// maxLeaf is the widest power-of-two leaf. A real one takes half the room.
func (p *plans) maxLeaf() int {
	if p.goal == RealData {
		return 2 * maxRadix
	}
	return maxRadix
}

// butterfly returns the transform of length 1 or 2.
func (p *plans) butterfly(n int) *transform {
	return p.opaque(n, additions(2*(n-1)), func() *circuit.Block {
		return p.kernel(fmt.Sprint("dft", n), n, func(b *circuit.Builder, x []circuit.Value) []circuit.Value {
			if n == 1 {
				return x
			}
			return []circuit.Value{b.Sum(x[0], x[1]), b.Sum(x[0], b.Neg(x[1]))}
		})
	})
}

// kronecker returns the two-dimensional transform, with one diagonal for both axes.
func (p *plans) kronecker(outer, inner *transform) *transform {
	return p.open(outer.n*inner.n, outer.around(inner.cost, inner.n), func() form {
		return p.nestForms(outer, inner, identity(outer.n*inner.n), identity(outer.n*inner.n))
	})
}

// primeFactor is Good and Thomas's algorithm, for coprime lengths.
func (p *plans) primeFactor(outer, inner *transform) *transform {
	r, m := outer.n, inner.n
	return p.open(r*m, outer.around(inner.cost, m), func() form {
		in := gather(r*m, func(i int) int { return (i/m*m + i%m*r) % (r * m) })
		out := gather(r*m, func(k int) int { return k%r*m + k%m })
		return p.nestForms(outer, inner, in, out)
	})
}

func (p *plans) nestForms(outer, inner *transform, in, out *circuit.Block) form {
	f, g := outer.form(), inner.form()
	diag := make([]field.Elem, 0, len(f.diag)*len(g.diag))
	for _, c := range f.diag {
		for _, d := range g.diag {
			diag = append(diag, p.f.Mul(c, d))
		}
	}
	return form{
		pre:  p.chain("pre", in, onColumns(f.pre, inner.n), onRows(g.pre, len(f.diag))),
		post: p.chain("post", onRows(g.post, len(f.diag)), onColumns(f.post, inner.n), out),
		diag: diag,
		nest: &nest{f, g, in, out},
	}
}
