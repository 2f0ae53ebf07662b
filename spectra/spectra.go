// Package spectra turns transforms into answers: how a function's squared length
// is shared among the irreps, the low orders of ranked data, and the small blocks
// of a matrix that commutes with a group.
package spectra

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/cmplxs"
	"gonum.org/v1/gonum/floats"

	"github.com/groupfft/circgen/circuit"
)

// Spectrum is the energies of one function, on a group or on a set.
type Spectrum struct {
	Group string `json:"group"`          // its name
	Order int    `json:"order"`          // |G|, or 0 if that does not fit an int
	On    string `json:"on,omitempty"`   // the set, if the function is on one
	Size  int    `json:"size,omitempty"` // |X|

	Total    float64   `json:"total"`              // the function's squared length
	Irreps   []Irrep   `json:"irreps"`             // in the order of the blocks
	Partial  bool      `json:"partial,omitempty"`  // some irreps are left out
	Rankings *Rankings `json:"rankings,omitempty"` // the tables, if the data are ballots
}

// Irrep is the part of a function that lies in one isotypic component.
type Irrep struct {
	Label   string `json:"label"`             // as in circuit.Irrep
	Dim     int    `json:"dim"`               // the degree
	Columns int    `json:"columns,omitempty"` // on a set, how often the irrep occurs

	// Energy is the squared length of the part. On a group that is
	// Dim * Norm2 / |G|, and over R twice or four times that for an irrep of
	// complex or quaternionic type. On a set it is Norm2.
	Energy float64 `json:"energy"`
	Share  float64 `json:"share"` // of Total; 0 for the zero function
	Norm2  float64 `json:"norm2"` // the squared Frobenius norm of the block
}

// Number is a type in which package eval runs a circuit over C or R.
type Number interface{ float64 | complex128 }

// Of returns the spectrum of a, which the forward circuit c has mapped to transform.
func Of[A, T Number](c *circuit.Circuit, a []A, transform []T) (*Spectrum, error) {
	values := 0
	for _, irrep := range c.Irreps {
		values += irrep.Len()
	}
	switch {
	case c.Field.Char() != 0:
		return nil, fmt.Errorf("energies are squared lengths, which the finite field %s does not have", c.Field)
	case c.Transform != circuit.Forward:
		return nil, fmt.Errorf("a spectrum needs a forward transform, and this one is %s", c.Transform)
	case len(a) != c.DataLen() || len(transform) != values:
		return nil, fmt.Errorf("the circuit maps %d values to %d, not %d to %d", c.DataLen(), values, len(a), len(transform))
	}
	s := &Spectrum{Group: c.Group, Order: c.Order, On: c.On, Size: c.Size, Total: squaredLength(a), Partial: values < len(a)}
	for _, irrep := range c.Irreps {
		norm2 := squaredLength(transform[:irrep.Len()])
		transform = transform[irrep.Len():]
		energy := norm2
		if c.On == "" { // Plancherel's formula
			energy = norm2 / float64(c.Order) * float64(irrep.Dim*irrep.Type.Parts())
		}
		s.Irreps = append(s.Irreps, Irrep{Label: irrep.Label, Dim: irrep.Dim, Columns: irrep.Columns, Energy: energy, Norm2: norm2})
	}
	if s.Total < leastTotal && slices.ContainsFunc(a, func(x A) bool { return x != 0 }) {
		return nil, errors.New("underflow: the energies are below double precision; scale the data up")
	}
	return s.withShares()
}

// Sum returns the spectrum of several functions together, such as the columns of
// a matrix. They must have gone through one circuit.
func Sum(spectra ...*Spectrum) (*Spectrum, error) {
	if len(spectra) == 0 {
		return nil, errors.New("there are no spectra to add")
	}
	sum := *spectra[0]
	sum.Irreps = slices.Clone(sum.Irreps)
	sum.Rankings = nil
	for _, s := range spectra[1:] {
		if !slices.EqualFunc(s.Irreps, sum.Irreps, func(a, b Irrep) bool { return a.Label == b.Label }) {
			return nil, errors.New("spectra with different irreps cannot be added")
		}
		sum.Total += s.Total
		for i, irrep := range s.Irreps {
			sum.Irreps[i].Energy += irrep.Energy
			sum.Irreps[i].Norm2 += irrep.Norm2
		}
	}
	return sum.withShares()
}

// withShares fills in the shares, once it has checked that the energies add up.
func (s *Spectrum) withShares() (*Spectrum, error) {
	excess := -s.Total
	for i, irrep := range s.Irreps {
		excess += irrep.Energy
		if s.Total > 0 {
			s.Irreps[i].Share = irrep.Energy / s.Total
		}
	}
	switch slack := parsevalTolerance * s.Total; {
	case math.IsNaN(excess) || math.IsInf(excess, 0):
		return nil, errOverflow
	case excess > slack, excess < -slack && !s.Partial:
		return nil, errors.New("the energies do not add up to the input's squared length, so this circuit's basis is not unitary")
	}
	return s, nil
}

var errOverflow = errors.New("overflow: the energies are beyond double precision (1.8e308); scale the data down")

// squaredLength sums by halves, so that the error grows only with log n.
func squaredLength[T Number](v []T) float64 {
	if n := len(v); n > longestPlainSum {
		return squaredLength(v[:n/2]) + squaredLength(v[n/2:])
	}
	if z, ok := any(v).([]complex128); ok {
		return real(cmplxs.Dot(z, z))
	}
	x := any(v).([]float64)
	return floats.Dot(x, x)
}
