// Package irreps puts a complete set of irreps into the documented order, names
// them, and compares one basis with another.
package irreps

import (
	"slices"
	"strconv"
	"sync"

	"github.com/groupfft/circgen/circuit"
	"github.com/groupfft/circgen/field"
	"github.com/groupfft/circgen/internal/algebra/integer"
	"github.com/groupfft/circgen/internal/algebra/linalg"
	"github.com/groupfft/circgen/internal/group/finite"
	"github.com/groupfft/circgen/internal/rep/tower"
)

// System is a complete set of irreps of a group, in any order.
type System interface {
	Len() int
	Dim(i int) int
	Matrix(i int, g finite.Elem) linalg.Matrix
	Trace(i int, g finite.Elem) field.Elem
}

// Set is a System with the documented order and labels.
type Set struct {
	group  *finite.Group
	field  *field.Field
	system System
	order  []int // the system's number for each irrep
	labels []string
	types  []circuit.Type // over R
	mutex  sync.Mutex     // systems remember the matrices they compute
}

// Group returns the group that s represents.
func (s *Set) Group() *finite.Group { return s.group }

// Field returns the field of the matrices.
func (s *Set) Field() *field.Field { return s.field }

// Len returns the number of irreps.
func (s *Set) Len() int { return len(s.order) }

// Dim returns the dimension of irrep i.
func (s *Set) Dim(i int) int { return s.system.Dim(s.order[i]) }

// Label returns the name of irrep i.
func (s *Set) Label(i int) string { return s.labels[i] }

// Source returns the number of irrep i in the system that s was made from.
func (s *Set) Source(i int) int { return s.order[i] }

// Matrix returns irrep i at g.
func (s *Set) Matrix(i int, g finite.Elem) linalg.Matrix {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.system.Matrix(s.order[i], g)
}

// Trace returns the character of irrep i at g.
func (s *Set) Trace(i int, g finite.Elem) field.Elem {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.system.Trace(s.order[i], g)
}

// Arrange orders and labels a system of the forest's group. For a symmetric
// group it must list the irreps in the order of Young's tower.
func Arrange(w *tower.Forest, system System) *Set {
	s := &Set{group: w.Group, field: w.Field, system: system, order: make([]int, system.Len())}
	switch axes := Axes(w.Group); {
	case HasPartitions(w.Group):
		s.labels = partitionLabels(w.Group.Degree())
		for i := range s.order {
			s.order[i] = i
		}
	case axes != nil:
		s.byFrequency(w, axes)
	default:
		s.order, _ = byCharacter(w.Group, w.Field, system)
		s.labels = dimensionLabels(s)
	}
	return s
}

// HasPartitions reports whether g's irreps are Young's. S1 and S2 are cyclic
// too, and there the name decides.
func HasPartitions(g *finite.Group) bool {
	return g.IsSymmetric() && (g.Order() > 2 || g.Name() == "S1" || g.Name() == "S2")
}

// byFrequency lists the characters of a product of cyclic groups row-major.
func (s *Set) byFrequency(w *tower.Forest, axes []Axis) {
	_, inOrder := s.system.(*Fourier)
	s.labels = make([]string, len(s.order))
	var label []byte
	for i := range s.order {
		position, stride := 0, len(s.order)
		label = label[:0]
		for _, axis := range axes {
			stride /= axis.Order
			k := i / stride % axis.Order
			if !inOrder {
				k = w.Log(axis.Order, s.system.Trace(i, axis.Generator))
			}
			position += k * stride
			label = append(strconv.AppendInt(label, int64(k), 10), ',')
		}
		s.order[position], s.labels[position] = i, string(label[:len(label)-1])
	}
}

// byCharacter sorts irreps by dimension, then by their characters at the
// elements 1*m, 2*m, ... of the input order, where the stride m is the first
// number prime to |G| from 0.618|G| on. So scattered, a few elements tell all
// irreps apart. It also returns two irreps that none does, if there are any.
func byCharacter(g *finite.Group, f *field.Field, system System) (order, tied []int) {
	n := g.Order()
	order = make([]int, system.Len())
	for i := range order {
		order[i] = i
	}
	ties := SortAndFindTies(order, func(a, b int) int { return system.Dim(a) - system.Dim(b) })
	stride := n * StrideInThousandths / 1000
	for integer.GCD(stride, n) != 1 {
		stride++
	}
	values := make([]field.Elem, len(order))
	for k, position := 1, 0; k < n && len(ties) > 0; k++ {
		position = (position + stride) % n
		element := g.At(position)
		var next [][]int
		for _, tie := range ties {
			for _, i := range tie {
				values[i] = system.Trace(i, element)
			}
			next = append(next, SortAndFindTies(tie, func(a, b int) int { return CompareValues(f, values[a], values[b], givenTolerance) })...)
		}
		ties = next
		// Two characters of degree d differ on at least |G|/2d^2 elements, so for
		// matrices that may not be irreps at all, a long tie is final.
		if _, unproven := system.(*given); unproven && len(ties) > 0 && k > finalTie(system.Dim(ties[0][0])) {
			break
		}
	}
	if len(ties) > 0 {
		return order, ties[0][:2]
	}
	return order, nil
}

// SortAndFindTies sorts a list and returns its runs of two or more equal items.
func SortAndFindTies(list []int, cmp func(a, b int) int) (ties [][]int) {
	slices.SortStableFunc(list, cmp)
	for start, i := 0, 1; i <= len(list); i++ {
		if i == len(list) || cmp(list[i-1], list[i]) != 0 {
			if i-start > 1 {
				ties = append(ties, list[start:i])
			}
			start = i
		}
	}
	return ties
}

// CompareValues orders the values of characters. It puts 1 before all other roots of
// unity, and so the trivial irrep first. Over C, parts within the tolerance are equal.
func CompareValues(f *field.Field, a, b field.Elem, tolerance float64) int {
	if f.Char() != 0 {
		return slices.Compare(f.Coefficients(f.Sub(a, f.One())), f.Coefficients(f.Sub(b, f.One())))
	}
	for _, d := range [...]float64{real(a.Complex() - b.Complex()), imag(a.Complex() - b.Complex())} {
		if d > tolerance {
			return -1
		} else if d < -tolerance {
			return 1
		}
	}
	return 0
}
