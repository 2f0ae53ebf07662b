package irreps

import (
	"errors"
	"fmt"
	"math/cmplx"
	"math/rand/v2"

	"github.com/groupfft/circgen/field"
	"github.com/groupfft/circgen/internal/algebra/linalg"
	"github.com/groupfft/circgen/internal/bailout"
	"github.com/groupfft/circgen/internal/group/finite"
	"github.com/groupfft/circgen/internal/rep/tower"
)

// given is a system known by its matrices at some generators.
type given struct {
	field   *field.Field
	group   *finite.Group
	letters []finite.Elem
	images  [][]linalg.Matrix // for each irrep and letter
	last    []int32           // g = (a shorter word) * letters[last[g]]
}

func (s *given) Len() int      { return len(s.images) }
func (s *given) Dim(i int) int { return s.images[i][0].Cols }

func (s *given) Trace(i int, g finite.Elem) field.Elem { return s.Matrix(i, g).Trace() }

func (s *given) Matrix(i int, g finite.Elem) linalg.Matrix {
	m := linalg.Identity(s.field, s.Dim(i))
	for g != 0 {
		k := s.last[g] - 1
		m, g = s.images[i][k].Mul(m), s.group.Mul(g, s.group.Inv(s.letters[k]))
	}
	return m
}

// spell finds a short word for each element. Repeated squares join the
// generators as letters, so that elements of large order need no long words.
func (s *given) spell() {
	g := s.group
	for k, x := range s.letters {
		for order := g.ElemOrder(x); order > maxLetterOrder; order /= 2 {
			s.letters = append(s.letters, g.Mul(s.letters[k], s.letters[k]))
			for i, images := range s.images {
				s.images[i] = append(images, images[k].Mul(images[k]))
			}
			k = len(s.letters) - 1
		}
	}
	s.last = make([]int32, g.Order())
	for queue, i := []finite.Elem{0}, 0; len(queue) < g.Order(); i++ {
		for k, x := range s.letters {
			if y := g.Mul(queue[i], x); y != 0 && s.last[y] == 0 {
				s.last[y] = int32(k + 1)
				queue = append(queue, y)
			}
		}
	}
}

// Given checks that square matrices, images[i][k] for irrep i at generator k,
// are a complete set of irreps, and returns them in the documented order.
func Given(w *tower.Forest, generators []finite.Elem, images [][]linalg.Matrix) (*Set, error) {
	g := w.Group
	if g.Order() > MaxGivenOrder {
		return nil, fmt.Errorf("the group is too large to be given a basis: the limit is order %d", MaxGivenOrder)
	}
	if s := g.Generate(generators...); s != g.Whole() {
		return nil, fmt.Errorf("the generators give a subgroup of order %d, not the group of order %d", s.Order(), g.Order())
	}
	var known *Set
	if err := bailout.Catch(func() { known = DefaultOverField(w) }); err != nil {
		return nil, err
	}
	system := &given{field: known.field, group: g, letters: generators[:len(generators):len(generators)], images: images}
	squares := 0
	for i := range images {
		squares += system.Dim(i) * system.Dim(i)
	}
	if squares != g.Order() && !w.ForReals {
		return nil, fmt.Errorf("not a complete set of irreps: the squares of the dimensions sum to %d, not to the order %d", squares, g.Order())
	}
	system.spell()
	if known.Len() != system.Len() {
		return nil, fmt.Errorf("not a complete set of irreps: there are %d, and the group has %d", system.Len(), known.Len())
	}
	s := &Set{group: g, field: known.field, system: system, order: make([]int, known.Len()), labels: known.labels, types: known.types}
	if err := s.match(known, generators); err != nil {
		return nil, fmt.Errorf("not a complete set of irreps: %w", err)
	}
	for i, algebra := range s.types {
		if err := checkEntries(algebra, images[s.order[i]][:len(generators)]); err != nil {
			return nil, fmt.Errorf("irrep %d: %w", s.order[i]+1, err)
		}
	}
	return s, nil
}

// match pairs the given irreps with the known ones, and proves each pair
// equivalent on the generators, which also proves it a representation.
func (s *Set) match(known *Set, generators []finite.Elem) error {
	theirs, tied := byCharacter(s.group, s.field, s.system)
	if tied != nil {
		return fmt.Errorf("numbers %d and %d have the same character", min(tied[0], tied[1])+1, max(tied[0], tied[1])+1)
	}
	ours, _ := byCharacter(s.group, s.field, known)
	for k, i := range ours {
		s.order[i] = theirs[k]
	}
	system, _ := s.system.(*given)
	works := func(i int) bool {
		p, _, ok := Intertwine(s, known, i)
		for k := 0; ok && k < len(generators); k++ {
			ok = system.images[s.order[i]][k].Mul(p).Within(givenTolerance, p.Mul(known.Matrix(i, generators[k])))
		}
		return ok
	}
	for i := range s.order {
		if works(i) {
			continue
		}
		// One wrong entry shifts the pairing of others, so find one that fits nowhere.
		for _, suspect := range theirs {
			fits := false
			for j := 0; j < known.Len() && !fits; j++ {
				s.order[j] = suspect
				fits = works(j)
			}
			if !fits {
				return fmt.Errorf("number %d is not an irreducible representation (over C and R its entries need ten correct digits)", suspect+1)
			}
		}
		return errors.New("two of them are equivalent")
	}
	return nil
}

// Intertwine returns p and its inverse with a(g) = p b(g) p^-1 for irrep i of
// two sets, of which b is orthogonal over R. By Schur's lemma, averaging any matrix
// over the group gives p or 0.
func Intertwine(a, b *Set, i int) (p, inverse linalg.Matrix, ok bool) {
	f, d := a.field, a.Dim(i)
	if d != b.Dim(i) {
		return p, inverse, false
	}
	if d == 1 {
		return linalg.Identity(f, 1), linalg.Identity(f, 1), true
	}
	rng := rand.New(rand.NewPCG(1, 1))
	if p, ok = average(a, b, i, rng); !ok {
		return p, inverse, false
	}
	if inverse, ok = average(b, a, i, rng); !ok {
		return p, inverse, false
	}
	if f.IsReal() {
		// Their product commutes with b, so it is a multiple of an orthogonal matrix.
		inverse = inverse.Mul(p).Transpose().Mul(inverse)
	}
	scale := inverse.Select([]int{0}).Mul(p).Rows[0].At(0)
	if scale == (field.Elem{}) {
		return p, inverse, false
	}
	return p, inverse.Scaled(f.Inv(scale)), true
}

// average returns a non-zero multiple of the sum of a(g) z b(g)^-1, for a random
// z, with a largest entry of 1.
func average(a, b *Set, i int, rng *rand.Rand) (linalg.Matrix, bool) {
	f, g, d := a.field, a.group, a.Dim(i)
	chain := []*finite.Subgroup{g.Whole()}
	for point := 0; chain[len(chain)-1].Order() > 1; point++ {
		chain = append(chain, chain[len(chain)-1].Stabilizer(point))
	}
	for range averageTrials {
		z := linalg.New(f, d, d)
		for k := range z.Rows {
			z.Rows[k] = linalg.RandomRow(f, d, rng)
		}
		for level := len(chain) - 2; level >= 0; level-- {
			cosets, sum := chain[level].Cosets(chain[level+1]), linalg.New(f, d, d)
			for c := range cosets.Len() {
				t := cosets.Rep(c)
				sum = sum.Plus(f.Inv(f.Int(cosets.Len())), a.Matrix(i, t).Mul(z).Mul(b.Matrix(i, g.Inv(t))))
			}
			z = sum
		}
		if all := linalg.Sparse(f, z.Dense()); len(all) > 0 {
			// A small average has lost digits to cancellation; another z will do better.
			if pivot := all.Pivot(f).Val; f.Char() != 0 || cmplx.Abs(pivot.Complex())*float64(d) > minAverage {
				return z.Scaled(f.Inv(pivot)), true
			}
		}
	}
	return linalg.Matrix{}, false
}
