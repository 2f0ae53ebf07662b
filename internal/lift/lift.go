// Package lift is the double-coset lift, a fast decomposition of induced
// representations.
//
// Lift(K, L, l) takes one vector v_t of the irrep l of L for each coset tL of K.
// For each embedding E of l in an irrep r of K it gives the sum over t of
// r(t) E v_t. With K' the next subgroup of K's chain:
//
//  1. split K into double cosets K'xL, and let M be the meet of K' with xLx^-1;
//  2. split each v_t into irreps m of M;
//  3. lift each piece with Lift(K', M, m);
//  4. for each irrep b of K', apply one small matrix to dim(b) lanes.
//
// This file finds the cosets and matrices; apply.go turns them into gates.
package lift

import (
	"github.com/groupfft/circgen/internal/finite"
	"github.com/groupfft/circgen/internal/linalg"
	"github.com/groupfft/circgen/internal/tower"
)

// Table remembers the lifts of one forest.
type Table struct {
	forest  *tower.Forest
	lifts   map[[2]*tower.Tower]*Lift
	linears map[linalg.Key]*linear
}

// NewTable returns an empty table.
func NewTable(w *tower.Forest) *Table {
	return &Table{forest: w, lifts: map[[2]*tower.Tower]*Lift{}, linears: map[linalg.Key]*linear{}}
}

// Lift is Lift(K, L, l) for all irreps l of L.
type Lift struct {
	Reps   []finite.Elem // the t of each input vector
	Places [][]Place     // for each l, its embeddings: one output vector each

	table    *Table
	k, l     *tower.Tower
	placeOf  [][]int // for each irrep of K and each of its parts under L, the index in Places
	branches []branch
	origin   [][2]int // for each t, its branch and its number in the branch's lift
	mixes    [][]mix  // step 4, for each l
	routes   []*route // for each l, once used
	maps     []*Map   // likewise
}

// Place is an embedding of an irrep of L in one of K.
type Place struct {
	Irrep  int // of K
	Offset int // in the basis of that irrep that is adapted to L
}

// branch is one double coset.
type branch struct {
	x      finite.Elem
	pieces *tower.Restriction // step 2
	lift   *Lift              // step 3
	inputs []int              // which v_t each input of that lift is, or -1 for zero
}

// mix is the matrix of step 4 for one irrep b of K'.
type mix struct {
	dim     int
	sources []source
	targets []target
	matrix  linalg.Matrix
	linear  *linear
}

type source struct{ branch, piece, place int }

type target struct{ place, offset int }

// Of returns the lift from l to k.
func (t *Table) Of(k, l *tower.Tower) *Lift {
	key := [2]*tower.Tower{k, l}
	if known, ok := t.lifts[key]; ok {
		return known
	}
	lift := &Lift{table: t, k: k, l: l, Places: make([][]Place, l.Len()), placeOf: make([][]int, k.Len())}
	lift.routes, lift.maps = make([]*route, l.Len()), make([]*Map, l.Len())
	t.lifts[key] = lift
	restriction := k.Restrict(0, l)
	for r := range k.Irreps {
		for _, part := range restriction.Of(r).Parts {
			lift.placeOf[r] = append(lift.placeOf[r], len(lift.Places[part.Irrep]))
			lift.Places[part.Irrep] = append(lift.Places[part.Irrep], Place{r, part.Offset})
		}
	}
	if k.Group == l.Group {
		lift.Reps = []finite.Elem{t.forest.Align(l, k)}
		return lift
	}
	lift.splitCosets()
	lift.findMixes()
	return lift
}

// splitCosets is step 1.
func (lift *Lift) splitCosets() {
	w := lift.table.forest
	cosets := lift.k.Group.Cosets(lift.l.Group)
	taken := make([]bool, cosets.Len())
	for d, dc := range w.DoubleCosets(lift.k.Group, lift.k.Sub, lift.l) {
		b := branch{x: dc.X, pieces: lift.l.Restrict(dc.X, dc.Meet), lift: lift.table.Of(lift.k.Sub, dc.Meet)}
		for i, t := range b.lift.Reps {
			t = w.Group.Mul(t, dc.X)
			// Where the field forced a smaller M, several of its cosets fall on one of L.
			if c := cosets.Find(t); taken[c] {
				b.inputs = append(b.inputs, -1)
			} else {
				taken[c], b.inputs = true, append(b.inputs, len(lift.Reps))
				lift.Reps, lift.origin = append(lift.Reps, t), append(lift.origin, [2]int{d, i})
			}
		}
		lift.branches = append(lift.branches, b)
	}
}

// slot is a row or column of a mix.
type slot struct{ mix, index int }

// findMixes is step 4. On a piece, r(x)E is an embedding of m in r, and so in
// each block b of r a combination of the embeddings that step 3 used. The
// coefficients show on the piece's first basis vector.
func (lift *Lift) findMixes() {
	f := lift.table.forest.Field
	rows, columns := lift.layOutMixes()
	for d, b := range lift.branches {
		firsts := make([]linalg.Matrix, lift.l.Len())
		for l := range firsts {
			pieces := b.pieces.Of(l)
			firsts[l] = tower.FirstRows(pieces.Basis.Transpose(), pieces.Parts)
		}
		inner := lift.k.Sub.Restrict(0, b.lift.l)
		for r, irrep := range lift.k.Irreps {
			embeddings := lift.k.Restrict(0, lift.l).Of(r)
			basis, moved := embeddings.Basis.Transpose(), lift.k.Matrix(r, b.x).Transpose()
			type copyOfM struct{ block, place, irrep int }
			var copies []copyOfM
			var readers []linalg.Matrix
			for block, part := range irrep.Parts {
				under := inner.Of(part.Irrep)
				readers = append(readers, tower.FirstRows(under.Inverse, under.Parts))
				for j, m := range under.Parts {
					copies = append(copies, copyOfM{block, b.lift.placeOf[part.Irrep][j], m.Irrep})
				}
			}
			read := linalg.DirectSum(f, readers...).Transpose()
			for j, part := range embeddings.Parts {
				l := part.Irrep
				embedding := linalg.Matrix{F: f, Cols: irrep.Dim, Rows: basis.Rows[part.Offset:][:lift.l.Dim(l)]}
				for piece, coefficients := range firsts[l].Mul(embedding).Mul(moved).Mul(read).Rows {
					for _, e := range coefficients {
						c := copies[e.Col]
						if c.irrep != b.pieces.Of(l).Parts[piece].Irrep {
							continue // rounding noise: Schur's lemma makes it zero
						}
						at := rows[l][lift.placeOf[r][j]][c.block]
						row := &lift.mixes[l][at.mix].matrix.Rows[at.index]
						*row = append(*row, linalg.Entry{Col: columns[l][d][piece][c.place], Val: e.Val})
					}
				}
			}
		}
	}
	for _, mixes := range lift.mixes {
		for i := range mixes {
			mixes[i].linear, mixes[i].matrix = lift.table.linear(mixes[i].matrix), linalg.Matrix{}
		}
	}
}

// layOutMixes makes the empty mixes. It returns the row of each (l, place,
// block), and the column of each (l, branch, piece, place of the piece).
func (lift *Lift) layOutMixes() (rows [][][]slot, columns [][][][]int) {
	n := lift.l.Len()
	lift.mixes, rows, columns = make([][]mix, n), make([][][]slot, n), make([][][][]int, n)
	for l, places := range lift.Places {
		var mixes []mix
		mixOf := map[int]int{}
		for p, place := range places {
			var slots []slot
			for _, part := range lift.k.Irreps[place.Irrep].Parts {
				i, ok := mixOf[part.Irrep]
				if !ok {
					i, mixOf[part.Irrep] = len(mixes), len(mixes)
					mixes = append(mixes, mix{dim: lift.k.Sub.Dim(part.Irrep)})
				}
				slots = append(slots, slot{i, len(mixes[i].targets)})
				mixes[i].targets = append(mixes[i].targets, target{p, part.Offset})
			}
			rows[l] = append(rows[l], slots)
		}
		columns[l] = make([][][]int, len(lift.branches))
		for d, b := range lift.branches {
			for piece, m := range b.pieces.Of(l).Parts {
				indices := make([]int, len(b.lift.Places[m.Irrep]))
				for p, place := range b.lift.Places[m.Irrep] {
					if i, ok := mixOf[place.Irrep]; ok {
						indices[p], mixes[i].sources = len(mixes[i].sources), append(mixes[i].sources, source{d, piece, p})
					}
				}
				columns[l][d] = append(columns[l][d], indices)
			}
		}
		for i, m := range mixes {
			mixes[i].matrix = linalg.New(lift.table.forest.Field, len(m.targets), len(m.sources))
		}
		lift.mixes[l] = mixes
	}
	return rows, columns
}
