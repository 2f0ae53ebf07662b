package verify

import (
	"math"
	"slices"

	"github.com/groupfft/circgen/internal/algebra/unionfind"
	"github.com/groupfft/circgen/internal/group/perm"
)

// By Frobenius reciprocity, a map from the data to a representation V that commutes
// with the group is one vector of V for each orbit, fixed by the stabiliser of that
// orbit's representative x. The columns of a block are such maps. If their
// combinations give all, then V is irreducible and occurs nowhere else. So for random
// fixed vectors z_x, some c must have F(x) c = z_x for every x.

// orbitClass is the orbits in which one stabiliser H fixes a member.
type orbitClass struct {
	representatives []int32 // those members
	size            int     // of each orbit
	// suborbits are those of a subgroup of H, which is almost surely all of it. With
	// a smaller one, more vectors count as fixed and the test only gets harder.
	suborbits unionfind.Sets
}

// orbitClasses takes generators as permutations of the set.
func (t *setTransform) orbitClasses(generators []perm.Perm) (classes []orbitClass) {
	n := t.set.Size()
	orbits := unionfind.New(n)
	for _, p := range generators {
		joinCycles(orbits, p)
	}
	random := perm.New(n, generators).Random()
	labels := slices.Clone(generators)
	for range treeLabels {
		labels = append(labels, random.Next())
	}
	done := make([]bool, n) // by the root of an orbit
	for x := range n {
		if done[orbits.Root(x)] || t.stop(nil) {
			continue
		}
		class := orbitClass{size: orbits.Size(x), suborbits: suborbits(perm.NewTree(n, int32(x), labels), random, n)}
		for y := x; y < n; y++ {
			if root := orbits.Root(y); !done[root] && orbits.Size(y) == class.size && class.suborbits.Size(y) == 1 {
				done[root] = true
				class.representatives = append(class.representatives, int32(y))
			}
		}
		classes = append(classes, class)
	}
	return classes
}

// joinCycles reports whether p joined any two sets.
func joinCycles(sets unionfind.Sets, p perm.Perm) (joined bool) {
	for x, y := range p {
		if sets.Root(x) != sets.Root(int(y)) {
			sets.Merge(x, int(y))
			joined = true
		}
	}
	return joined
}

// suborbits returns the orbits of random elements that fix the tree's root.
func suborbits(tree *perm.Tree, random *perm.Random, n int) unionfind.Sets {
	for !tree.IsShallow() {
		tree.Add(random.Next())
	}
	sets := unionfind.New(n)
	for misses := 0; misses < stabilizerMisses; misses++ {
		p := random.Next()
		for _, letter := range tree.WordFrom(p[tree.Orbit[0]]) {
			p = tree.Letter(letter).Mul(p)
		}
		if joinCycles(sets, p) {
			misses = -1
		}
	}
	return sets
}

// fixedVectors returns a column with a random vector of each block that H fixes: the
// first column of the transform of data that is constant on H's orbits.
func (t *setTransform) fixedVectors(class orbitClass) vector {
	data := t.random(t.set.Size())
	for x := range data {
		data[x] = data[class.suborbits.Root(x)]
	}
	spectrum, column := t.forward(data), make(vector, t.lengths().column)
	for b := range t.blocks {
		for i := range b.Dim {
			copy(b.entry(b.column(column), i), b.at(spectrum, i, 0))
		}
	}
	return column
}

func (t *setTransform) checkReciprocity(classes []orbitClass, rounds int) {
	if t.isExact() {
		t.solveReciprocity(classes, rounds)
		return
	}
	// A unitary transform gives c by Schur's relations, as the sum over x of
	// |orbit|/dim F(x)^H z_x. In a class, each z_x is a random multiple of one z; and
	// a random combination of the x tests all equations at once.
	n := t.lengths()
	c, want, test := make(vector, n.row), make(vector, n.column), make(vector, t.set.Size())
	orbits := 0
	for _, class := range classes {
		multiples, weights := t.random(len(class.representatives)), t.random(len(class.representatives))
		data := make(vector, t.set.Size())
		for i, x := range class.representatives {
			data[x], test[x] = multiples[i], weights[i]
		}
		z := t.fixedVectors(class)
		terms := t.adjointTimes(t.forward(data), z)
		for b := range t.blocks {
			t.addMultiple(b.row(c), fromReal(float64(class.size)/float64(b.realDim())), b.row(terms))
		}
		sum, _ := t.dot(multiples, weights)
		t.addMultiple(want, sum, z)
		orbits += len(class.representatives)
	}
	t.expectEach(reciprocity, t.times(t.forward(test), c), want, block.column, constant(math.Sqrt(float64(orbits))))
}

// solveReciprocity finds c by elimination, with a right-hand side for each round.
// It also shows that the columns are independent.
func (t *setTransform) solveReciprocity(classes []orbitClass, rounds int) {
	t.tested(reciprocity)
	work := new(budget)
	systems := make([]echelon, len(t.c.Irreps))
	for _, class := range classes {
		fixed := make([]vector, rounds)
		for k := range fixed {
			fixed[k] = t.fixedVectors(class)
		}
		for _, x := range class.representatives {
			spectrum, multiples := t.forward(t.delta(int(x))), t.random(rounds)
			system := systems
			for b := range t.blocks {
				for i := 0; i < b.Dim && t.err == nil; i++ {
					equation := slices.Clone(b.matrix(spectrum)[i*b.Width():][:b.Width()])
					for k, z := range fixed {
						equation = append(equation, t.f.Mul(multiples[k], b.column(z)[i]))
					}
					if system[0].add(t.f, sparse(equation), work) >= b.Width() {
						t.fail(reciprocity, b.Label, "%s", reciprocity.meaning)
					}
					if work.isSpent() {
						t.stop(errElimination)
					}
				}
				system = system[1:]
			}
		}
	}
	for i, irrep := range t.c.Irreps {
		if len(systems[i].rows) < irrep.Width() {
			t.fail(reciprocity, irrep.Label, "its %d columns have only rank %d", irrep.Width(), len(systems[i].rows))
		}
	}
}
