package finite

import (
	"math/rand/v2"
	"slices"

	"github.com/groupfft/circgen/internal/algebra/integer"
)

// section is the quotient top/bottom of two normal subgroups.
type section struct{ top, bottom *Subgroup }

func (f section) order() int { return f.top.order / f.bottom.order }

// commutators returns the commutators of generators of a with those of b.
func commutators(a, b *Subgroup) []Elem {
	var all []Elem
	for _, x := range a.Generators() {
		for _, y := range b.Generators() {
			all = append(all, a.g.commutator(x, y))
		}
	}
	return all
}

func (f section) isAbelian() bool { return f.bottom.containsAll(commutators(f.top, f.top)) }

// closure returns the least normal subgroup of s that holds f.bottom and some elements of f.top.
func (s *Subgroup) closure(f section, elems ...Elem) *Subgroup {
	if f.bottom.containsAll(elems) {
		return f.bottom
	}
	c := f.bottom.chain().clone()
	queue := slices.Clone(elems)
	for i := 0; i < len(queue); i++ {
		if !c.add(queue[i]) {
			continue
		}
		if !c.complete(f.top.order / 2) {
			return f.top
		}
		for _, x := range s.Generators() {
			queue = append(queue, s.g.Conj(x, queue[i]))
		}
	}
	return s.g.intern(c)
}

// derived returns the commutator subgroup.
func (s *Subgroup) derived() *Subgroup {
	return s.commutators.get(func() *Subgroup {
		if s.IsAbelian() {
			return s.g.trivial
		}
		return s.closure(section{s, s.g.trivial}, commutators(s, s)...)
	})
}

// primeOrderPower returns a power of a, if it is outside n, of a random prime order modulo n.
func (g *Group) primeOrderPower(a Elem, n *Subgroup, rng *rand.Rand) Elem {
	order := g.orderModulo(a, n)
	if order == 1 {
		return a
	}
	primes := integer.Primes(order)
	return g.Pow(a, order/primes[rng.IntN(len(primes))])
}

// chiefFactors returns the factors that are not central of a chief series from
// the normal subgroup n up to s. That they are minimal rests on a random search.
func (s *Subgroup) chiefFactors(n *Subgroup) []section {
	return s.chief.get(n, func() []section {
		var factors []section
		rng := newRand()
		for todo := []section{{s, n}}; len(todo) > 0; todo = todo[1:] {
			f := todo[0]
			middle := s.closure(f, commutators(f.top, s)...)
			if middle == f.bottom {
				continue
			}
			if middle == f.top {
				middle = s.between(f, rng)
			}
			if middle == nil {
				factors = append(factors, f)
			} else {
				todo = append(todo, section{f.top, middle}, section{middle, f.bottom})
			}
		}
		return factors
	})
}

// between returns a normal subgroup strictly inside the section, if it finds one.
func (s *Subgroup) between(f section, rng *rand.Rand) *Subgroup {
	g := s.g
	if integer.IsPrime(f.order()) {
		return nil
	}
	abelian := f.isAbelian()
	if !abelian {
		if d := f.top.derived().Join(f.bottom); d != f.top {
			return d
		}
	} else if x, ok := s.primeNormal(f, rng); ok {
		return f.top.extend(f.bottom, x)
	}
	for try := range min(sectionTries, f.order()) {
		a := g.primeOrderPower(f.top.random(rng), f.bottom, rng)
		if abelian && try > 0 { // submodules meet the images and kernels of polynomials in an element
			x := g.primeOrderPower(s.random(rng), f.bottom, rng)
			if try%2 == 0 {
				a = g.commutator(x, a)
			} else {
				order := g.orderModulo(x, f.top)
				a = g.Mul(g.Pow(g.Mul(a, x), order), g.Pow(x, -order))
			}
		}
		if m := s.closure(f, a); m != f.top && m != f.bottom {
			return m
		}
	}
	return nil
}

// centralizerOf returns the kernel of s on a non-abelian chief factor: the
// largest normal subgroup that holds the bottom but not the top.
func (s *Subgroup) centralizerOf(f section, rng *rand.Rand) *Subgroup {
	g := s.g
	if f.bottom == g.trivial {
		return s.Centralizer(f.top.Generators()...)
	}
	kernel := f.bottom
	for misses := 0; misses < kernelMisses && kernel.order*f.order() < s.order; misses++ {
		a := g.primeOrderPower(s.random(rng), kernel, rng)
		acts := slices.ContainsFunc(f.top.Generators(), func(b Elem) bool { return !f.bottom.Contains(g.commutator(a, b)) })
		if !acts && !kernel.Contains(a) {
			kernel = s.closure(section{s, kernel}, a)
			misses = 0
		}
	}
	return kernel
}

// MaximalNormals returns maximal normal subgroups by decreasing order: all with a
// non-abelian quotient, and of each prime index a few that are not isomorphic.
func (s *Subgroup) MaximalNormals() []*Subgroup {
	return s.normals.get(func() []*Subgroup {
		normals := s.distinct(s.primeIndexNormals(s.g.trivial))
		rng := newRand()
		if !s.isSolvable() {
			for _, f := range s.chiefFactors(s.g.trivial) {
				if !f.isAbelian() {
					if kernel := s.centralizerOf(f, rng); kernel.order*f.order() == s.order {
						normals = append(normals, kernel)
					}
				}
			}
		}
		sortLargestFirst(normals)
		return slices.Clip(normals)
	})
}

func (s *Subgroup) isSolvable() bool {
	for s.derived() != s {
		s = s.derived()
	}
	return s.order == 1
}

// primeIndexNormals returns normal subgroups of prime index that hold n. Of very
// many it keeps those with the smallest derived subgroups.
func (s *Subgroup) primeIndexNormals(n *Subgroup) []*Subgroup {
	if integer.IsPrime(s.order / n.order) {
		return []*Subgroup{n}
	}
	g := s.g
	var all []*Subgroup
	bottom := s.derived().Join(n)
	for _, p := range integer.Primes(s.order / bottom.order) {
		var powers []Elem
		for _, a := range s.Generators() {
			powers = append(powers, g.Pow(a, p))
		}
		frattini := s.extend(bottom, powers...)
		var found []*Subgroup
		if bottom == n { // the coordinates of a basis give every kind
			basis := s.primaryBasis(n, p)
			for i := range basis {
				found = append(found, s.extend(frattini, slices.Delete(slices.Clone(basis), i, i+1)...))
			}
		} else {
			found = s.hyperplanes(frattini, p, listedHyperplanes)
		}
		sortLargestFirst(found)
		all = append(all, found[:min(len(found), keptHyperplanes)]...)
	}
	return all
}

// hyperplanes returns up to most subgroups of index p over frattini, where
// s/frattini is elementary abelian. If there are more, those that hold a large
// abelian normal subgroup come first.
func (s *Subgroup) hyperplanes(frattini *Subgroup, p, most int) []*Subgroup {
	g := s.g
	spanning := s.Generators()
	if (s.order/frattini.order-1)/(p-1) > most {
		if a := s.largeAbelianNormal(s.g.trivial); a != nil {
			spanning = slices.Concat(a.Generators(), spanning)
		}
	}
	var basis []Elem
	span := frattini
	for _, a := range spanning {
		if !span.Contains(a) {
			basis = append(basis, a)
			span = s.extend(span, a)
		}
	}
	var found []*Subgroup
	for pivot, count := len(basis)-1, 1; pivot >= 0; pivot, count = pivot-1, count*p {
		for code := 0; code < count && len(found) < most; code++ {
			gens, digits := slices.Clone(basis[:pivot]), code
			for _, a := range basis[pivot+1:] {
				gens = append(gens, g.Mul(a, g.Pow(basis[pivot], digits%p)))
				digits /= p
			}
			found = append(found, s.extend(frattini, gens...))
		}
	}
	return found
}
