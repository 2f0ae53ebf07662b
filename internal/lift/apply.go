package lift

import (
	"slices"
	"sync"

	"github.com/groupfft/circgen/circuit"
	"github.com/groupfft/circgen/internal/linalg"
	"github.com/groupfft/circgen/internal/recipe"
)

// linear is a matrix with its recipe, which is compiled on first use.
type linear struct {
	recipe func() *recipe.Recipe
}

// recipes shares one recipe among equal matrices.
type recipes struct {
	known map[linalg.Key]*linear
}

func (r recipes) of(m linalg.Matrix) *linear {
	key := m.Key()
	if r.known[key] == nil {
		r.known[key] = &linear{sync.OnceValue(func() *recipe.Recipe { return recipe.Compile(m) })}
	}
	return r.known[key]
}

// Map is Lift(K, L, l) for one l, ready to emit gates. Unlike a Table, it is
// safe for concurrent use.
type Map struct {
	changes [][]*linear // for each t, the changes of basis of v_t
	route   *route
}

// route is steps 1, 3 and 4 of one lift and irrep, without reference to the forest.
type route struct {
	mixes    []mix
	dims     []int // of each output
	branches []routeBranch
}

type routeBranch struct {
	inputs []int
	pieces []routePiece
}

type routePiece struct {
	offset, dim int
	route       *route
}

// For returns the lift of irrep l.
func (lift *Lift) For(l int) *Map {
	m := &Map{route: lift.route(l)}
	for t := range lift.Reps {
		m.changes = append(m.changes, lift.table.merge(lift.changes(l, t)))
	}
	return m
}

func (lift *Lift) route(l int) *route {
	if lift.routes == nil {
		lift.routes = make([]*route, lift.l.Len())
	}
	if lift.routes[l] != nil || lift.branches == nil {
		return lift.routes[l]
	}
	r := &route{mixes: lift.mixes[l]}
	for _, place := range lift.Places[l] {
		r.dims = append(r.dims, lift.k.Dim(place.Irrep))
	}
	for _, b := range lift.branches {
		next := routeBranch{inputs: b.inputs}
		for _, m := range b.pieces.Of(l).Parts {
			next.pieces = append(next.pieces, routePiece{m.Offset, b.lift.l.Dim(m.Irrep), b.lift.route(m.Irrep)})
		}
		r.branches = append(r.branches, next)
	}
	lift.routes[l] = r
	return r
}

// changes returns every step 2 that v_t meets on its way down the recursion, in
// order; a matrix without rows stands for the identity. They all come before any
// step 4, so they can be done at once.
func (lift *Lift) changes(l, t int) []linalg.Matrix {
	if lift.branches == nil {
		if lift.k == lift.l {
			return []linalg.Matrix{{}}
		}
		r := lift.Places[l][0].Irrep
		return []linalg.Matrix{lift.k.Matrix(r, lift.Reps[0]).Mul(lift.k.Restrict(0, lift.l).Of(r).Basis)}
	}
	b := lift.branches[lift.origin[t][0]]
	pieces := b.pieces.Of(l)
	all := []linalg.Matrix{pieces.Inverse}
	if pieces.Plain {
		all[0] = linalg.Matrix{}
	}
	later := make([][]linalg.Matrix, len(pieces.Parts))
	for i, m := range pieces.Parts {
		later[i] = b.lift.changes(m.Irrep, lift.origin[t][1])
	}
	f := lift.table.forest.Field
	for depth := range later[0] {
		var sum linalg.Matrix
		if slices.ContainsFunc(later, func(c []linalg.Matrix) bool { return c[depth].Rows != nil }) {
			blocks := make([]linalg.Matrix, len(later))
			for i, m := range pieces.Parts {
				if blocks[i] = later[i][depth]; blocks[i].Rows == nil {
					blocks[i] = linalg.Identity(f, b.lift.l.Dim(m.Irrep))
				}
			}
			sum = linalg.DirectSum(f, blocks...)
		}
		all = append(all, sum)
	}
	return all
}

// merge multiplies neighbouring changes of basis wherever that saves operations.
func (t *Table) merge(changes []linalg.Matrix) (merged []*linear) {
	var pending, monomial linalg.Matrix // monomial, which is free, comes after pending
	flush := func() {
		for _, m := range []linalg.Matrix{pending, monomial} {
			if m.Rows != nil {
				merged = append(merged, t.recipes.of(m))
			}
		}
		pending, monomial = linalg.Matrix{}, linalg.Matrix{}
	}
	times := func(a, b linalg.Matrix) linalg.Matrix {
		if b.Rows == nil {
			return a
		}
		return a.Mul(b)
	}
	cost := func(m linalg.Matrix) int { return t.recipes.of(m).recipe().Cost() }
	for _, m := range changes {
		switch {
		case m.Rows == nil:
		case m.NonZeros() == m.Cols:
			monomial = times(m, monomial)
		case pending.Rows == nil:
			flush()
			pending = m
		default:
			product := times(m, monomial).Mul(pending)
			if product.NonZeros() < m.NonZeros()+pending.NonZeros() && cost(product) <= cost(m)+cost(pending) {
				pending, monomial = product, linalg.Matrix{}
			} else {
				flush()
				pending = m
			}
		}
	}
	flush()
	return merged
}

// Apply emits the lift of one vector for each of Reps, and returns one vector
// for each of the irrep's Places.
func (m *Map) Apply(b *circuit.Builder, vectors [][]circuit.Value) [][]circuit.Value {
	changed := make([][]circuit.Value, len(vectors))
	for t, v := range vectors {
		for _, change := range m.changes[t] {
			v = change.recipe().Apply(b, v)
		}
		changed[t] = v
	}
	return m.route.apply(b, changed)
}

func (r *route) apply(b *circuit.Builder, vectors [][]circuit.Value) [][]circuit.Value {
	if r == nil {
		return vectors
	}
	lifted := make([][][][]circuit.Value, len(r.branches))
	for d, branch := range r.branches {
		for _, piece := range branch.pieces {
			inputs := make([][]circuit.Value, len(branch.inputs))
			for i, t := range branch.inputs {
				if t < 0 {
					inputs[i] = make([]circuit.Value, piece.dim)
				} else {
					inputs[i] = vectors[t][piece.offset:][:piece.dim]
				}
			}
			lifted[d] = append(lifted[d], piece.route.apply(b, inputs))
		}
	}
	outputs := make([][]circuit.Value, len(r.dims))
	for p, dim := range r.dims {
		outputs[p] = make([]circuit.Value, dim)
	}
	for _, mix := range r.mixes {
		for lane := range mix.dim {
			x := make([]circuit.Value, len(mix.sources))
			for j, s := range mix.sources {
				x[j] = lifted[s.branch][s.piece][s.place][lane]
			}
			for i, y := range mix.linear.recipe().Apply(b, x) {
				outputs[mix.targets[i].place][mix.targets[i].offset+lane] = y
			}
		}
	}
	return outputs
}
