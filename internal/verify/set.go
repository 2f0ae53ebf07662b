package verify

import (
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/groupfft/circgen/circuit"
	"github.com/groupfft/circgen/internal/group/groupfile"
	"github.com/groupfft/circgen/internal/group/perm"
	"github.com/groupfft/circgen/internal/group/perm/gset"
)

// The identities on a set. F is the circuit, or else is made from its transpose, and
// F' is a right inverse of F: over C and R, its adjoint.
var (
	isometry     = identity{"F(F^H(Y)) = Y", "the transform is not unitary"}
	onto         = identity{"F(F'(Y)) = Y", "the outputs are not independent"}
	transposed   = identity{"<F(a), Y> = <a, F^T(Y)>", "the circuit and its transpose disagree"}
	equivariance = identity{"F(g.a) = rho(g) F(a)", "no matrix rho(g) moves all columns of the block"}
	reciprocity  = identity{"Frobenius reciprocity", "the representation is reducible, repeats another, or occurs more often than its columns"}
)

// setTransform is a forward transform on a set.
type setTransform struct {
	*verifier
	set     *gset.Set
	forward function
	block   *circuit.Block // of forward, over a finite field
	// own and transpose are the circuit's.
	own, transpose function
}

func (v *verifier) onSet(definition string) {
	v.progress("building the set")
	source, err := groupfile.ParseGeneratorsText(definition)
	var set *gset.Set
	if err == nil {
		set, err = gset.Parse(source, v.c.On)
	}
	if err != nil {
		v.stop(fmt.Errorf("the circuit's group and set: %w", err))
		return
	}
	v.report.Group = source.Name
	g := set.Group()
	switch p := new(big.Int).SetUint64(v.f.Char()); {
	case set.Size() != v.c.Size:
		v.fail(header, "", "it has the size %d, but the set has %d members", v.c.Size, set.Size())
	case v.c.Order != 0 && v.c.Order != g.SmallOrder():
		v.fail(header, "", "it has the order %d, which is not that of %.60s", v.c.Order, source.Name)
	case v.isExact() && new(big.Int).Mod(g.Order(), p).Sign() == 0:
		v.fail(header, "", "the characteristic %v divides the order of the group", p)
	}
	if v.stop(nil) {
		return
	}
	v.progress("verifying")
	t := newSetTransform(v, set)
	const variables = 4 // the combination b, the data, and the factors of a matrix of rank one
	rounds := v.rounds(v.multilinearMiss, variables)
	if v.hasPartitions(g.IsSymmetric(), g.Degree) && v.basis == "" {
		t.checkSymmetric(rounds)
	} else {
		t.checkGeneral(rounds)
		t.checkLabels(rounds)
	}
	if !v.isComplete() {
		v.remark("it has only some of the irreps, with %d of the %d values", v.lengths().spectrum, set.Size())
	}
}

// newSetTransform takes for an inverse circuit its adjoint. Over a finite field that
// is the transpose: a forward transform in the dual representations.
func newSetTransform(v *verifier, set *gset.Set) *setTransform {
	t := &setTransform{verifier: v, set: set, block: v.c.Main, own: v.compile(v.c.Main)}
	t.forward = t.own
	if v.isExact() && v.c.Transform == circuit.Forward {
		return t
	}
	var transposedBlock *circuit.Block
	t.transpose, transposedBlock = v.compileTransposed()
	if v.c.Transform == circuit.Inverse {
		t.forward, t.block = t.adjointOfOwn, transposedBlock
	}
	return t
}

func (t *setTransform) adjointOfOwn(x vector) vector {
	return t.conjugated(t.transpose(t.conjugated(x)))
}

// isDual reports whether forward is in the dual representations.
func (t *setTransform) isDual() bool { return t.isExact() && t.c.Transform == circuit.Inverse }

// adjoint returns that of forward, over C and R.
func (t *setTransform) adjoint(y vector) vector {
	if t.c.Transform == circuit.Inverse {
		return t.own(y)
	}
	return t.adjointOfOwn(y)
}

// checkTranspose confirms the transpose and, over C and R, that F is unitary.
func (t *setTransform) checkTranspose() {
	if t.transpose == nil {
		return
	}
	x, y := t.random(t.c.Main.Inputs), t.random(t.c.Main.Outputs)
	t.expectPairing(transposed, t.own(x), y, x, t.transpose(y))
	if !t.isExact() {
		y = t.random(t.lengths().spectrum)
		t.expectEach(isometry, t.forward(t.adjoint(y)), y, block.matrix, constant(1))
	}
}

// moved returns b.a, for a combination of the permutations.
func (t *setTransform) moved(b combination, perms []perm.Perm, a vector) vector {
	sum := make(vector, len(a))
	for i, places := range perms {
		t.addMoved(sum, b[i], a, places)
	}
	return sum
}

// rowNorm is the size of a row of a block of random data, times a random vector.
func rowNorm(b block) float64 { return math.Sqrt(float64(b.Width() * b.parts)) }

// checkSymmetric knows rho, which is Young's and so irreducible.
func (t *setTransform) checkSymmetric(rounds int) {
	n := t.set.Group().Degree
	y := young{t.verifier, t.youngsShapes(n), t.isDual()}
	var generators []perm.Perm
	for _, images := range youngsGenerators(n) {
		generators = append(generators, t.set.Induced(images))
	}
	t.repeat(rounds, func() {
		t.checkTranspose()
		a, b, u := t.random(t.set.Size()), t.random(len(generators)), t.random(t.lengths().row)
		got := t.times(t.forward(t.moved(b, generators, a)), u)
		t.expectEach(youngsForm, got, y.times(b, t.times(t.forward(a), u)), block.column, rowNorm)
	})
	switch {
	case t.stop(nil):
	case !t.isComplete():
		t.checkReciprocity(t.orbitClasses(generators), rounds)
	case t.isExact(): // Sn is transitive, and only the columns' independence is open
		t.solveReciprocity([]orbitClass{{representatives: []int32{0}}}, 0)
	}
}

// checkGeneral finds rho(g) as F g F', and never as a matrix. A map on the blocks is a
// multiplication from the left exactly if it commutes with all those from the right.
func (t *setTransform) checkGeneral(rounds int) {
	var generators []perm.Perm
	for _, p := range t.set.Group().Generators {
		generators = append(generators, t.set.Induced(p))
	}
	support := generators
	inverse := function(t.adjoint)
	if t.isExact() {
		inverse = t.rightInverse(t.block)
	} else { // as on the whole group, a random element shows an error at its full size
		support = append(support, t.set.Induced(t.set.Group().Random().Next()))
	}
	n := t.lengths()
	t.repeat(rounds, func() {
		t.checkTranspose()
		if t.isExact() {
			y := t.random(n.spectrum)
			t.expectEach(onto, t.forward(inverse(y)), y, block.matrix, constant(1))
		}
		a, b := t.random(t.set.Size()), t.random(len(support))
		u, w := t.random(n.row), t.random(n.row)
		fromTheRight := func(y vector) vector { return t.outer(t.times(y, u), w) }
		got := t.forward(t.moved(b, support, inverse(fromTheRight(t.forward(a)))))
		want := fromTheRight(t.forward(t.moved(b, support, a)))
		t.expectEach(equivariance, got, want, block.matrix, func(irrep block) float64 { return rowNorm(irrep) * math.Sqrt(float64(len(b))) })
	})
	if !t.stop(nil) {
		t.checkReciprocity(t.orbitClasses(generators), rounds)
	}
}

// checkLabels follows checkGeneral. Which of two irreps of one dimension has which
// label depends on characters, which a transform on a set does not show.
func (t *setTransform) checkLabels(rounds int) {
	group := t.set.Group()
	if t.stop(nil) || t.hasPartitions(group.IsSymmetric(), group.Degree) {
		return
	}
	if group.IsAbelian() {
		if g, err := t.set.Source().Group(); err == nil && hasFrequencies(g) {
			t.checkFrequencies(g, rounds)
			return
		}
	}
	dim := 0
	for _, irrep := range t.c.Irreps {
		rest, ok := strings.CutPrefix(irrep.Label, strconv.Itoa(complexDim(irrep)))
		if !ok || strings.TrimLeft(rest, "0123456789") != rest || complexDim(irrep) < dim {
			t.fail(labels, irrep.Label, "the labels must start with the dimensions over C, in increasing order")
		}
		dim = complexDim(irrep)
	}
}
