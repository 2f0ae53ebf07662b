package cyclic

// Decimation in time: transforms of the subsequences x[j], x[j+r], ..., then
// twiddles, then butterflies.

import (
	"fmt"
	"slices"

	"github.com/groupfft/circgen/circuit"
	"github.com/groupfft/circgen/field"
	"github.com/groupfft/circgen/internal/algebra/integer"
)

// decimate returns x[first], x[first+stride], ..., once around the circle.
func decimate(x []circuit.Value, first, stride int) []circuit.Value {
	sub := make([]circuit.Value, len(x)/stride)
	for i := range sub {
		sub[i] = x[(first+i*stride+len(x))%len(x)]
	}
	return sub
}

// firstTerms returns 0 to r-1, where the r subsequences usually start.
func firstTerms(r int) []int { return tabulate(r, func(j int) int { return j }) }

// twiddles returns the kinds of w^(jk), for each start j but the first and for k < m,
// with w of order m times the number of starts.
func twiddles(starts []int, m int) cost {
	r := len(starts)
	c, n := cost{}, r*m
	for _, j := range starts[1:] {
		for k, step := 0, n/integer.GCD(n, 8*j); k < m; k += step {
			c.diagonal[rootKind(n, j*k)]++
		}
	}
	c.diagonal[general] = (r-1)*m - c.rank()
	return c
}

// cooleyTukey returns a transform that is small enough for kernels. The first
// subsequence has no twiddles, so the diagonal of its own plan takes their place.
func (p *plans) cooleyTukey(radix, sub, first *transform) *transform {
	r, m := radix.n, sub.n
	c := first.plus(sub.asGates().times(r-1), twiddles(firstTerms(r), m), radix.asGates().times(m))
	return p.open(r*m, c, func() form {
		f, w := first.form(), p.roots(r*m)
		diag := append([]field.Elem(nil), f.diag...)
		for i := m; i < r*m; i++ {
			diag = append(diag, w[i/m*(i%m)])
		}
		pre := p.kernel("pre", r*m, func(b *circuit.Builder, x []circuit.Value) []circuit.Value {
			y := inline(b, f.pre, decimate(x, 0, r))
			for j := 1; j < r; j++ {
				y = append(y, inline(b, sub.closed(), decimate(x, j, r))...)
			}
			return y
		})
		return form{pre: pre, post: p.chain("post", beside(f.post, identity((r-1)*m)), onColumns(radix.closed(), m)), diag: diag}
	})
}

// splitRadix is the conjugate-pair algorithm, for a length that is a multiple
// of 4. Its first butterfly has no twiddles, so it is cut at its product by i.
func (p *plans) splitRadix(n int) *transform {
	q := n / 4
	half, fourth := p.transform(2*q).narrow, p.transform(q).best
	c := half.plus(fourth.asGates().times(2), additions(6*q), cost{ops: q - 1}, constants(unit, 1), constants(quarter, 1))
	for k := 1; k < q; k++ {
		c.diagonal[rootKind(n, k)] += 2
	}
	return p.open(n, c, func() form {
		f, w := half.form(), p.roots(n)
		diag := append(f.diag[:2*q:2*q], w[0], w[q])
		for k := 1; k < q; k++ {
			diag = append(diag, w[k], w[n-k])
		}
		pre := p.kernel("pre", n, func(b *circuit.Builder, x []circuit.Value) []circuit.Value {
			a, y := symbolic(b), inline(b, f.pre, decimate(x, 0, 2))
			up, down := inline(b, fourth.closed(), decimate(x, 1, 4)), inline(b, fourth.closed(), decimate(x, -1, 4))
			y = append(y, a.add(up[0], down[0]), a.sub(up[0], down[0]))
			for k := 1; k < q; k++ {
				y = append(y, up[k], down[k])
			}
			return y
		})
		post := p.kernel("post", n, func(b *circuit.Builder, x []circuit.Value) []circuit.Value {
			a, even, y := symbolic(b), inline(b, f.post, x[:2*q]), make([]circuit.Value, n)
			for k := range q {
				s, d := x[2*q+2*k], x[2*q+2*k+1]
				if k > 0 {
					s, d = a.add(s, d), a.scale(w[q], a.sub(s, d))
				}
				y[k], y[k+2*q] = a.add(even[k], s), a.sub(even[k], s)
				y[k+q], y[k+3*q] = a.add(even[k+q], d), a.sub(even[k+q], d)
			}
			return y
		})
		return form{pre: pre, post: post, diag: diag}
	})
}

// twiddledPass returns a nested transform: the sub-transform over r lanes, then
// one kernel of twiddles and a butterfly over m lanes. Subsequence j is read
// once around the circle from starts[j], which is j modulo r.
func (p *plans) twiddledPass(radix, sub *transform, starts []int) *transform {
	r, m, n := radix.n, sub.n, radix.n*sub.n
	return p.opaque(n, twiddles(starts, m).plus(sub.asGates().times(r), radix.asGates().times(m)), func() *circuit.Block {
		inner, divisors := p.scaledLeaf(r, m)
		first := 0 // the first subsequence with twiddles
		if inner == nil {
			inner, first = sub.closed(), 1
		}
		butterfly := p.kernel(fmt.Sprint("radix", r), r, func(b *circuit.Builder, x []circuit.Value) []circuit.Value {
			for j := first; j < r; j++ {
				x[j] = b.Twiddle(j-first, x[j])
			}
			return inline(b, radix.closed(), x)
		})
		w, factors := p.roots(n), make([]field.Elem, (r-first)*m)
		for i := range factors {
			factors[i] = w[starts[i/m+first]*(i%m)%n]
			if divisors != nil {
				factors[i] = p.f.Mul(factors[i], divisors[i%m])
			}
		}
		pass := network(fmt.Sprint("dft", n), n, 3*n, span(2*n, n), circuit.Call{
			Block: inner, Lanes: r,
			In: []circuit.Run{{Count: m, Step: r, LaneStep: 1}}, Out: []circuit.Run{{Start: n, Count: m, Step: 1, LaneStep: m}},
		}, circuit.Call{
			Block: butterfly, Lanes: m, Twiddles: factors,
			In: []circuit.Run{{Start: n, Count: r, Step: m, LaneStep: 1}}, Out: []circuit.Run{{Start: 2 * n, Count: r, Step: m, LaneStep: 1}},
		})
		if slices.Equal(starts, firstTerms(r)) {
			return pass
		}
		return p.chain(pass.Name, gather(n, func(i int) int { return (starts[i%r] + i/r*r) % n }), pass)
	})
}

// rotatedPass returns the cheapest of a plan and the twiddled passes that start each subsequence
// where it has the most twiddles of 1 or -1. For 1000 = 10 * 100, starting at 125 instead
// of 5 makes every fourth one so. That has the prime-factor algorithm's saving in part, with
// few of its scattered reads. It leaves no diagonal to merge, so it suits only a whole transform.
func (p *plans) rotatedPass(best *transform) *transform {
	n := best.n
	if p.goal != FewestOps || n <= largestKernel || n > maxPrimeFactor {
		return best
	}
	for _, r := range properDivisors(n) {
		if r > largestKernel {
			break
		}
		if starts := bestStarts(r, n); !slices.Equal(starts, firstTerms(r)) {
			best = cheaper(p.goal, best, p.twiddledPass(p.transform(r).best, p.transform(n/r).best, starts))
		}
	}
	return best
}

// bestStarts returns for each class modulo r a member j for which jk is most often a multiple
// of n/2, with k < n/r. That depends only on the divisors that j shares with n.
func bestStarts(r, n int) []int {
	signs := func(j int) int { return (n/r - 1) / (n / integer.GCD(n, 2*j)) }
	starts := firstTerms(r)
	for _, d := range properDivisors(n) {
		for j := d; j < min(n, r*d); j += d {
			if signs(j) > signs(starts[j%r]) {
				starts[j%r] = j
			}
		}
	}
	return starts
}
