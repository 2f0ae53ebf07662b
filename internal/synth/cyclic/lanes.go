package cyclic

// Nestings that add no operations over C, and make a circuit faster to run: fewer
// passes over the data, and lanes to fill vectors.

import (
	"fmt"
	"slices"

	"github.com/groupfft/circgen/circuit"
	"github.com/groupfft/circgen/field"
	"github.com/groupfft/circgen/internal/algebra/constant"
)

// nest is the Kronecker product of two forms, between two permutations.
type nest struct {
	outer, inner form
	in, out      *circuit.Block
}

// core returns the outermost form within f whose pre and post are kernels.
func (f form) core() (form, bool) {
	for f.pre.Kernel == nil || f.post.Kernel == nil {
		if f.nest == nil {
			return form{}, false
		}
		f = f.nest.inner
	}
	return f, true
}

// fusion builds a nest in which the core's pre, the diagonal and the core's post are one
// kernel, with a row of the diagonal for the twiddles of each lane.
type fusion struct {
	*plans
	row     *circuit.Block
	rank    int   // of the core
	columns []int // of the diagonal that are not all ones
}

func (p *plans) newFusion(core form, diag []field.Elem) *fusion {
	u := &fusion{plans: p, rank: len(core.diag)}
	u.row = p.kernel("row", core.pre.Inputs, func(b *circuit.Builder, x []circuit.Value) []circuit.Value {
		y := inline(b, core.pre, x)
		for j := range y {
			if slices.ContainsFunc(u.column(diag, j), func(d field.Elem) bool { return d != p.f.One() }) {
				y[j] = b.Twiddle(len(u.columns), y[j])
				u.columns = append(u.columns, j)
			}
		}
		return inline(b, core.post, y)
	})
	return u
}

func (u *fusion) column(diag []field.Elem, j int) (entries []field.Elem) {
	for row := range slices.Chunk(diag, u.rank) {
		entries = append(entries, constant.Snap(u.f, row[j]))
	}
	return entries
}

// onRows applies f to the rows of a matrix, each with its own part of diag for a diagonal.
func (u *fusion) onRows(f form, diag []field.Elem) *circuit.Block {
	n, rows := f.pre.Inputs, len(diag)/len(f.diag)
	switch {
	case f.pre.Kernel != nil && f.post.Kernel != nil:
		call := circuit.Call{
			Block: u.row, Lanes: rows,
			In: []circuit.Run{{Count: n, Step: 1, LaneStep: n}}, Out: []circuit.Run{{Start: rows * n, Count: n, Step: 1, LaneStep: n}},
		}
		for _, j := range u.columns {
			call.Twiddles = append(call.Twiddles, u.column(diag, j)...)
		}
		return network("rows", rows*n, 2*rows*n, span(rows*n, rows*n), call)
	case rows > 1 && len(u.columns) == 0:
		return onRows(u.onRows(f, diag[:len(f.diag)]), rows)
	case rows > 1 && minSlab <= n && n <= maxSlab:
		return beside(u.slabs(f, diag)...)
	}
	outer, columns := f.nest.outer, f.nest.inner.pre.Inputs
	return u.chain("nest",
		onRows(f.nest.in, rows), onRows(onColumns(outer.pre, columns), rows),
		u.onRows(f.nest.inner, diag),
		onRows(onColumns(outer.post, columns), rows), onRows(f.nest.out, rows))
}

// slabs returns a block for each row. Rows with equal parts of diag share one, and so its twiddles.
func (u *fusion) slabs(f form, diag []field.Elem) []*circuit.Block {
	parts := slices.Collect(slices.Chunk(diag, len(f.diag)))
	blocks := make([]*circuit.Block, len(parts))
	for i, part := range parts {
		if first := slices.IndexFunc(parts, func(other []field.Elem) bool { return slices.Equal(other, part) }); first < i {
			blocks[i] = blocks[first]
		} else {
			blocks[i] = u.onRows(f, part)
		}
	}
	return blocks
}

// suitsLanes reports whether a transform is one kernel that splitRadixInLanes can replace.
// On real data that costs 0.3% more flops, which pays only beyond the width of a leaf.
func (p *plans) suitsLanes(t *transform) bool {
	wide := p.goal == FewestOps && t.n >= minInLanes || p.goal == RealData && t.n > p.maxLeaf()
	return wide && t.n <= largestKernel && t.n&(t.n-1) == 0
}

// splitRadixInLanes returns the split radix algorithm with its last two levels as one kernel on
// n/8 lanes. They combine three transforms of length n/4 and two of length n/8.
func (p *plans) splitRadixInLanes(n int) *circuit.Block {
	q, e, w := n/4, n/8, p.roots(n)
	levels := p.kernel("split", 8, func(b *circuit.Builder, x []circuit.Value) []circuit.Value {
		a := symbolic(b)
		butterfly := func(even0, even1, up, down circuit.Value, twiddle int) [4]circuit.Value {
			up, down = b.Twiddle(twiddle, up), b.Twiddle(twiddle+1, down)
			s, d := a.add(up, down), a.scale(w[q], a.sub(up, down))
			return [4]circuit.Value{a.add(even0, s), a.add(even1, d), a.sub(even0, s), a.sub(even1, d)}
		}
		down, even, up := x[0:2], x[2:4], x[4:6]
		half := butterfly(even[0], even[1], x[7], x[6], 0)
		y := make([]circuit.Value, 8)
		for i := range 2 {
			for j, v := range butterfly(half[i], half[i+2], up[i], down[i], 2+2*i) {
				y[i+2*j] = v
			}
		}
		return y
	})
	var factors []field.Elem
	for _, power := range []func(k int) int{func(k int) int { return 2 * k }, func(k int) int { return k }, func(k int) int { return k + e }} {
		for _, sign := range []int{1, -1} {
			for k := range e {
				factors = append(factors, w[(n+sign*power(k))%n])
			}
		}
	}

	// The subsequences start at -1, 0 and 1, and at -2 and 2. So that none wraps around,
	// the last two inputs come first among the wires.
	whole := network(fmt.Sprint("dft", n), n, 3*n, span(2*n, n), circuit.Call{
		Block: p.transform(q).best.closed(), Lanes: 3,
		In: []circuit.Run{{Start: 1, Count: q, Step: 4, LaneStep: 1}}, Out: []circuit.Run{{Start: n, Count: q, Step: 1, LaneStep: q}},
	}, circuit.Call{
		Block: p.transform(e).best.closed(), Lanes: 2,
		In: []circuit.Run{{Count: e, Step: 8, LaneStep: 4}}, Out: []circuit.Run{{Start: n + 3*q, Count: e, Step: 1, LaneStep: e}},
	}, circuit.Call{
		Block: levels, Lanes: e, Twiddles: factors,
		In: []circuit.Run{{Start: n, Count: 8, Step: e, LaneStep: 1}}, Out: []circuit.Run{{Start: 2 * n, Count: 8, Step: e, LaneStep: 1}},
	})
	whole.Network.In = []circuit.Run{circuit.Span(2, n-2), circuit.Span(0, 2)}
	return whole
}
