// Package catalog builds the named families of groups, wreath products and
// matrix groups, each in a faithful action on few points. A group past a limit
// is refused from the formula for its order, before anything is built.
package catalog

import (
	"errors"
	"fmt"

	"github.com/groupfft/circgen/internal/algebra/galois"
	"github.com/groupfft/circgen/internal/group/finite"
)

// Name is a family and its parameters, such as PSL and 2, 7.
type Name struct {
	Family string
	Args   []int
}

// family is a constructor with one parameter, or else one with two.
type family struct {
	one     func(n int) (Blueprint, error)
	two     func(n, q int) (Blueprint, error)
	format  string
	example string
}

var families = map[string]family{
	"C":    {one: cyclic, format: "%s%d", example: "C12"},
	"D":    {one: dihedral, format: "%s%d", example: "D8"},
	"Q":    {one: dicyclic, format: "%s%d", example: "Q32"},
	"S":    {one: symmetric, format: "%s%d", example: "S5"},
	"A":    {one: alternating, format: "%s%d", example: "A7"},
	"M":    {one: mathieu, format: "%s%d", example: "M11"},
	"Heis": {one: heisenberg, format: "%s(%d)", example: "Heis(5)"},
	"Sz":   {one: suzuki, format: "%s(%d)", example: "Sz(8)"},
	"GL":   {two: linear{}.blueprint},
	"SL":   {two: linear{special: true}.blueprint},
	"PGL":  {two: linear{projective: true}.blueprint},
	"PSL":  {two: linear{special: true, projective: true}.blueprint},
	"AGL":  {two: linear{}.affine},
	"ASL":  {two: linear{special: true}.affine},
	"Sp":   {two: isometries{}.blueprint},
	"PSp":  {two: isometries{projective: true}.blueprint},
	"SU":   {two: isometries{unitary: true}.blueprint},
	"PSU":  {two: isometries{unitary: true, projective: true}.blueprint},
}

// Check reports an unknown family or the wrong number of parameters.
func (n Name) Check() error {
	f, ok := families[n.Family]
	switch {
	case !ok:
		return fmt.Errorf("unknown family %q", n.Family)
	case f.one != nil && len(n.Args) != 1:
		return fmt.Errorf("%s takes one number, as in %s", n.Family, f.example)
	case f.two != nil && len(n.Args) != 2:
		return fmt.Errorf("%[1]s takes a dimension and the size of a field, as in %[1]s(2,7)", n.Family)
	}
	return nil
}

// String returns the standard spelling of a Name that passes Check.
func (n Name) String() string {
	if f := families[n.Family]; f.one != nil {
		return fmt.Sprintf(f.format, n.Family, n.Args[0])
	}
	return fmt.Sprintf("%s(%d,%d)", n.Family, n.Args[0], n.Args[1])
}

// Blueprint checks the parameters, and returns the named group.
func (n Name) Blueprint() (Blueprint, error) {
	if err := n.Check(); err != nil {
		return Blueprint{}, err
	}
	b, err := families[n.Family].blueprint(n.Args)
	if err != nil {
		return Blueprint{}, fmt.Errorf("%v: %w", n, err)
	}
	return b.Named(n.String(), n.String()), nil
}

func (f family) blueprint(args []int) (Blueprint, error) {
	switch n := args[0]; {
	case n < 1:
		return Blueprint{}, errors.New("the parameter must be at least 1")
	case n > finite.MaxOrder:
		return Blueprint{}, finite.ErrOrder
	case f.one != nil:
		return f.one(n)
	}
	return f.two(args[0], args[1])
}

// pastCeiling is a number of factors, each at least 2, after which product has
// stopped growing.
const pastCeiling = 62

// product multiplies positive numbers. It stops growing at 2^61, far past any limit.
func product(factors ...int) int {
	const ceiling = 1 << 61
	all := 1
	for _, n := range factors {
		if n >= ceiling/all {
			return ceiling
		}
		all *= n
	}
	return all
}

func power(q, k int) int {
	all := 1
	for range min(k, pastCeiling) {
		all = product(all, q)
	}
	return all
}

// checkSize reports a q that is no field's size, or absurdly large.
func checkSize(q int) error {
	if q > finite.MaxOrder {
		return finite.ErrOrder
	}
	if _, _, ok := galois.PrimePower(q); !ok {
		return fmt.Errorf("%d is not a prime power, so no field has that size", q)
	}
	return nil
}

// mapping tabulates a permutation of n points.
func mapping(n int, image func(x int) int) []int32 {
	perm := make([]int32, n)
	for x := range perm {
		perm[x] = int32(image(x))
	}
	return perm
}

// cycles returns the permutation of n points with the given 1-based cycles.
func cycles(n int, cs ...[]int) []int32 {
	perm := mapping(n, func(x int) int { return x })
	for _, c := range cs {
		for i, x := range c {
			perm[x-1] = int32(c[(i+1)%len(c)] - 1)
		}
	}
	return perm
}

// run returns first, first+1, ..., last.
func run(first, last int) []int {
	var points []int
	for x := first; x <= last; x++ {
		points = append(points, x)
	}
	return points
}
