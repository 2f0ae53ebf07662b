// Package setlabel orders and names the irreps that occur on a set, by their
// characters. Those of a small group get the labels that they have on the whole
// group. That takes all its irreps, so a large group has labels of another form.
package setlabel

import (
	"errors"
	"fmt"
	"iter"
	"math"
	"math/big"
	"slices"

	"github.com/groupfft/circgen/field"
	"github.com/groupfft/circgen/internal/algebra/integer"
	"github.com/groupfft/circgen/internal/bailout"
	"github.com/groupfft/circgen/internal/group/finite"
	"github.com/groupfft/circgen/internal/group/perm"
	"github.com/groupfft/circgen/internal/group/perm/gset"
	"github.com/groupfft/circgen/internal/rep/irreps"
	"github.com/groupfft/circgen/internal/rep/tower"
)

// Characters returns the values at g of the irreps with the given numbers.
type Characters func(irreps []int, g perm.Perm) []field.Elem

// Labeller names the irreps of one group over C or a finite field.
type Labeller struct {
	group  *perm.Group
	f      *field.Field
	forest *tower.Forest // nil for a large group
}

// HasPartitions reports whether the irreps are Young's. S1 and S2 are cyclic too,
// and there the name decides.
func HasPartitions(s *gset.Set) bool {
	return s.Group().IsSymmetric() && (s.Group().Degree > 2 || s.Source().Name == fmt.Sprint("S", s.Group().Degree))
}

// Numbered returns the group with its elements numbered, or nil if it is large.
func Numbered(s *gset.Set) *finite.Group {
	order := s.Group().SmallOrder()
	if order == 0 || order > maxOrder && (order > maxGridOrder || !s.Group().IsAbelian()) {
		return nil
	}
	g, err := s.Source().Group()
	if err != nil || order > maxOrder && irreps.Axes(g) == nil {
		return nil
	}
	return g
}

// New refuses a field that does not split a small group.
func New(s *gset.Set, f *field.Field) (l *Labeller, err error) {
	l = &Labeller{group: s.Group(), f: f}
	if f.IsReal() {
		l.f = field.Complex()
	}
	if g := Numbered(s); g != nil {
		l.forest, err = irreps.NewForest(g, l.f)
	}
	return l, err
}

// IsSmall reports whether the labels are those on the whole group.
func (l *Labeller) IsSmall() bool { return l.forest != nil }

// Arrange returns the irreps of these dimensions in their order, and the label of
// each. For a large group it needs characters only where dimensions are equal.
func (l *Labeller) Arrange(dims []int, characters Characters) (order []int, labels []string, err error) {
	labels = make([]string, len(dims))
	for i := range dims {
		order = append(order, i)
	}
	var whole *irreps.Set
	if l.forest != nil {
		if bug, ok := errors.AsType[*bailout.Bug](bailout.Catch(func() { whole = irreps.Default(l.forest) })); ok {
			return nil, nil, bug
		}
	}
	// A group that has no transform of its own has no labels to agree with.
	if whole == nil {
		l.sortByCharacter(order, dims, characters)
		seen := map[int]int{}
		for _, i := range order {
			seen[dims[i]]++
			labels[i] = fmt.Sprintf("%d_%d", dims[i], seen[dims[i]])
		}
		return order, labels, nil
	}
	err = bailout.Catch(func() {
		var places []int
		if axes := irreps.Axes(l.forest.Group); axes != nil {
			places = l.frequencies(order, axes, characters)
		} else {
			places = l.match(whole, dims, characters)
		}
		for i, place := range places {
			labels[i] = whole.Label(place)
		}
		slices.SortFunc(order, func(i, j int) int { return places[i] - places[j] })
	})
	return order, labels, err
}

// frequencies returns the places of characters of a product of cyclic groups.
func (l *Labeller) frequencies(all []int, axes []irreps.Axis, characters Characters) []int {
	places := make([]int, len(all))
	for _, axis := range axes {
		for i, value := range characters(all, l.forest.Group.Perm(axis.Generator)) {
			places[i] = places[i]*axis.Order + l.forest.Log(axis.Order, value)
		}
	}
	return places
}

// match returns the place of each irrep among all those of the group.
func (l *Labeller) match(whole *irreps.Set, dims []int, characters Characters) []int {
	ofDim := map[int][]int{}
	for place := range whole.Len() {
		ofDim[whole.Dim(place)] = append(ofDim[whole.Dim(place)], place)
	}
	candidates := make([][]int, len(dims))
	var open []int
	for i, dim := range dims {
		candidates[i] = ofDim[dim]
		open = append(open, i)
	}
	for g := range l.elements() {
		if open = slices.DeleteFunc(open, func(i int) bool { return len(candidates[i]) <= 1 }); len(open) == 0 {
			break
		}
		element, _ := l.forest.Group.Lookup(g)
		traces, known := make([]field.Elem, whole.Len()), make([]bool, whole.Len())
		for k, value := range characters(open, g) {
			var left []int
			for _, place := range candidates[open[k]] {
				if !known[place] {
					traces[place], known[place] = whole.Trace(place, element), true
				}
				if l.equal(traces[place], value) {
					left = append(left, place)
				}
			}
			candidates[open[k]] = left
		}
	}
	places := make([]int, len(dims))
	for i, left := range candidates {
		if len(left) != 1 {
			bailout.Fail("an irrep of dimension %d on the set matches %d of the group's", dims[i], len(left))
		}
		places[i] = left[0]
	}
	return places
}

// sortByCharacter sorts by dimension, and then by the values at some elements. What
// those leave tied keeps its order.
func (l *Labeller) sortByCharacter(order, dims []int, characters Characters) {
	ties := irreps.SortAndFindTies(order, func(i, j int) int { return dims[i] - dims[j] })
	if len(ties) == 0 {
		return
	}
	values, tried := make([]field.Elem, len(dims)), 0
	for g := range l.elements() {
		tied := slices.Concat(ties...)
		for k, value := range characters(tied, g) {
			values[tied[k]] = value
		}
		var next [][]int
		for _, tie := range ties {
			next = append(next, irreps.SortAndFindTies(tie, func(i, j int) int { return l.compare(values[i], values[j]) })...)
		}
		ties = next
		if tried++; len(ties) == 0 || tried == maxElements {
			return
		}
	}
}

// elements yields all elements in the scattered order that sorts the irreps of a
// whole group. Some characters differ only on small classes, such as the centre, so
// after a while it adds commutators and the powers of prime order.
func (l *Labeller) elements() iter.Seq[perm.Perm] {
	return func(yield func(perm.Perm) bool) {
		order := l.group.Order()
		stride := new(big.Int).Mul(order, big.NewInt(irreps.StrideInThousandths))
		stride.Div(stride, big.NewInt(1000))
		for new(big.Int).GCD(nil, nil, stride, order).BitLen() > 1 {
			stride.Add(stride, big.NewInt(1))
		}
		position, commutator := new(big.Int), perm.Identity(l.group.Degree)
		for k := 1; position.Add(position, stride).Mod(position, order).Sign() != 0; k++ {
			g := l.group.At(position)
			some := []perm.Perm{g}
			if k > plainElements {
				if commutator = perm.Commutator(commutator, g); commutator.IsIdentity() {
					commutator = g
				} else {
					some = append(some, commutator)
				}
				if n := g.Order(); n.IsInt64() && n.Int64() <= math.MaxInt32 {
					for _, p := range integer.Primes(int(n.Int64())) {
						some = append(some, g.Pow(int(n.Int64())/p))
					}
				}
			}
			for _, x := range some {
				if !yield(x) {
					return
				}
			}
		}
	}
}

func (l *Labeller) equal(a, b field.Elem) bool {
	return a == b || l.f.Char() == 0 && l.compare(a, b) == 0
}

func (l *Labeller) compare(a, b field.Elem) int { return irreps.CompareValues(l.f, a, b, equalValues) }
