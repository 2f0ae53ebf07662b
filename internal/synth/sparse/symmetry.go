package sparse

// Monomial symmetries, after Egner and Pueschel. If permuting the rows and
// columns of m only rescales them, then Fourier transforms along the cycles make
// m block diagonal. This finds circulant and Hankel blocks in any order and scaling.

import (
	"slices"

	"github.com/groupfft/circgen/field"
	"github.com/groupfft/circgen/internal/algebra/constant"
	"github.com/groupfft/circgen/internal/algebra/integer"
	"github.com/groupfft/circgen/internal/algebra/linalg"
	"github.com/groupfft/circgen/internal/synth/cyclic"
)

// symmetry permutes the vertices of a matrix: its rows, and then its columns.
// The entry at the images of i and j is the entry at i and j, times scale[i]/scale[j].
type symmetry struct {
	image []int
	scale []field.Elem
	order int // of the permutation, whose cycles all have this length or 1
	moved int
}

// symmetries returns, for each prime, a symmetry of that order that moves the
// most vertices, and one that is a single cycle on each side, if there are any.
func (s *search) symmetries(m linalg.Matrix) (best []symmetry) {
	rows, cols := len(m.Rows), m.Cols
	small := min(rows, cols) < minSymmetricSide && m.NonZeros() != 3*3 // a circulant of side 3 is worth finding
	thin := maxSymmetricSparsity*m.NonZeros() < rows*cols
	if small || thin || !s.afford(rows*cols*min(rows, cols)) {
		return nil
	}
	keep := func(image []int, order int) {
		g := symmetry{image: image, order: order}
		for v, w := range image {
			if v != w {
				g.moved++
			}
		}
		at := slices.IndexFunc(best, func(h symmetry) bool { return h.order == order })
		if at >= 0 && best[at].moved >= g.moved {
			return
		}
		if g.scale = scalesOf(m, image); g.scale != nil && at >= 0 {
			best[at] = g
		} else if g.scale != nil {
			best = append(best, g)
		}
	}
	for _, image := range s.automorphisms(colours(m), rows, cols) {
		order, cycles := 1, cyclesOf(image)
		for _, c := range cycles {
			order = integer.LCM(order, len(c))
		}
		if len(cycles) == 2 && rows == cols {
			keep(image, order)
		}
		for _, prime := range integer.Primes(order) {
			keep(power(cycles, len(image), order/prime), prime)
		}
	}
	return best
}

// colours gives each entry a hash that scalings and permutations keep: that of
// the sums of the cross ratios through it, and of their squares.
func colours(m linalg.Matrix) []uint64 {
	f, hashes := m.F, make([]uint64, len(m.Rows)*m.Cols)
	offset := f.Int(1)
	if f.Char() == 0 { // far from any sum, whose noise would otherwise decide
		offset = field.FromComplex(genericOffset)
	}
	for _, a := range []linalg.Matrix{m, entrywise(m, func(c field.Elem) field.Elem { return f.Mul(c, c) })} {
		inverses := entrywise(a, f.Inv)
		sums := inverses.Mul(a.Transpose()).Mul(inverses).Dense()
		for i, row := range a.Rows {
			for _, e := range row {
				at := i*m.Cols + e.Col
				hashes[at] = constant.Mix(hashes[at] + 1 + constant.Hash(f, f.Add(offset, f.Mul(e.Val, sums[at]))))
			}
		}
	}
	return hashes
}

func entrywise(m linalg.Matrix, change func(field.Elem) field.Elem) linalg.Matrix {
	changed := linalg.New(m.F, len(m.Rows), m.Cols)
	for i, row := range m.Rows {
		changed.Rows[i] = make(linalg.Row, len(row))
		for k, e := range row {
			changed.Rows[i][k] = term{Col: e.Col, Val: change(e.Val)}
		}
	}
	return changed
}

// scalesOf returns the scales that make a permutation of the vertices a symmetry
// of the connected matrix m, or nil if there are none.
func scalesOf(m linalg.Matrix, image []int) []field.Elem {
	f, rows := m.F, len(m.Rows)
	scale, done := make([]field.Elem, len(image)), make([]bool, rows)
	scale[rows] = f.One()
	for slices.Contains(done, false) {
		for i, row := range m.Rows {
			known := slices.IndexFunc(row, func(e term) bool { return scale[rows+e.Col] != field.Elem{} })
			if done[i] || known < 0 {
				continue
			}
			done[i] = true
			for _, e := range slices.Concat(row[known:], row[:known]) {
				j := rows + e.Col
				target := m.Rows[image[i]].At(image[j] - rows)
				switch {
				case target == field.Elem{}:
					return nil
				case scale[i] == field.Elem{}:
					scale[i] = f.Div(f.Mul(target, scale[j]), e.Val)
				case scale[j] == field.Elem{}:
					scale[j] = f.Div(f.Mul(e.Val, scale[i]), target)
				case !linalg.Negligible(f, f.Sub(f.Mul(target, scale[j]), f.Mul(e.Val, scale[i]))):
					return nil
				}
			}
		}
	}
	return scale
}

// decompose returns the factorization that a symmetry gives, or nil if the field lacks a root for it.
func (s *search) decompose(m linalg.Matrix, g symmetry) *Factorization {
	f, rows := m.F, len(m.Rows)
	cycles := cyclesOf(g.image)
	gauge := g.gauge(f, cycles)
	if gauge == nil {
		return nil
	}
	r := newFactorization(f, m.Cols)
	r.outputs = make([]term, rows)
	inputs := func(cycle []int) (x []term) {
		for _, v := range cycle {
			x = append(x, term{Col: v - rows, Val: f.Inv(gauge[v])})
		}
		return x
	}
	if len(cycles) == 2 { // a circulant; it is a Hankel matrix when the columns run backwards
		h := make([]field.Elem, rows)
		slices.Reverse(cycles[1][1:])
		for k, v := range cycles[1] {
			h[k] = f.Mul(m.Rows[0].At(v-rows), gauge[v])
		}
		for k, y := range r.transform(cyclic.Correlation(f, h), inputs(cycles[1])) {
			r.outputs[cycles[0][k]] = r.times(gauge[cycles[0][k]], y)
		}
		return r.measured()
	}
	if _, ok := f.RootOfUnity(g.order, 1); !ok {
		return nil
	}
	dft, x := cyclic.Block(f, g.order), r.units(0, m.Cols)
	for _, cycle := range cycles {
		if cycle[0] >= rows && len(cycle) > 1 {
			for k, v := range r.transform(dft, inputs(cycle)) {
				x[cycle[k]-rows] = v
			}
		}
	}
	left, right := g.inverseTransforms(m, cycles, gauge)
	y := r.splice(byComponents(left.Mul(m).Mul(right), s.connected), x)
	copy(r.outputs, y)
	for _, cycle := range cycles {
		if cycle[0] < rows && len(cycle) > 1 {
			var spectrum []term
			for _, v := range cycle {
				spectrum = append(spectrum, y[v])
			}
			for k, v := range r.transform(dft, spectrum) {
				r.outputs[cycle[k]] = r.times(gauge[cycle[k]], v)
			}
		}
	}
	return r.measured()
}

// gauge returns a scale for each vertex, in which g only shifts its cycles. It
// returns nil if the field lacks the root that this needs.
func (g symmetry) gauge(f *field.Field, cycles [][]int) []field.Elem {
	// The scales have the same product round every cycle, and a fixed point's is a root of it.
	shortest := slices.MinFunc(cycles, func(a, b []int) int { return len(a) - len(b) })
	root := f.One()
	for _, v := range shortest {
		root = f.Mul(root, g.scale[v])
	}
	for _, prime := range integer.Factors(len(shortest)) {
		var ok bool
		if root, ok = f.Root(root, prime); !ok {
			return nil
		}
	}
	gauge, inverse := make([]field.Elem, len(g.image)), f.Inv(root)
	for _, cycle := range cycles {
		c := f.One()
		for _, v := range cycle {
			gauge[v], c = c, f.Mul(c, f.Mul(g.scale[v], inverse))
		}
	}
	return gauge
}

// inverseTransforms returns the matrices that undo the transforms which decompose puts after and before the blocks.
func (g symmetry) inverseTransforms(m linalg.Matrix, cycles [][]int, gauge []field.Elem) (left, right linalg.Matrix) {
	f, rows := m.F, len(m.Rows)
	left, right = linalg.New(f, rows, rows), linalg.New(f, m.Cols, m.Cols)
	for _, cycle := range cycles {
		share := f.Inv(f.Int(len(cycle)))
		for j, v := range cycle {
			var row linalg.Row
			for k, w := range cycle {
				root, _ := f.RootOfUnity(len(cycle), -j*k)
				if v < rows {
					row = append(row, term{Col: w, Val: f.Div(f.Mul(share, root), gauge[w])})
				} else {
					row = append(row, term{Col: w - rows, Val: f.Mul(f.Mul(share, root), gauge[v])})
				}
			}
			slices.SortFunc(row, func(a, b term) int { return a.Col - b.Col })
			if v < rows {
				left.Rows[v] = row
			} else {
				right.Rows[v-rows] = row
			}
		}
	}
	return left, right
}
