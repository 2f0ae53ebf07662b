package source

import (
	"math/big"
	"math/bits"
	"slices"
	"strconv"

	"github.com/groupfft/circgen/field"
	"github.com/groupfft/circgen/internal/ir"
)

// Scalars says how a C or Go file holds the field. Templates read it.
type Scalars struct {
	Field *field.Field

	Real    bool // the circuit runs on real numbers
	Complex bool
	// Split marks a circuit over C that is linear with real constants. It runs on the
	// real and the imaginary parts in turn, and has a second function for real data.
	Split bool

	P      uint64 // the characteristic
	Degree int

	// If MontgomeryBits is not 0, a product modulo P is Montgomery's: ab/R, with
	// R = 2^MontgomeryBits.
	MontgomeryBits     int
	InverseP, RSquared uint64
}

// NewScalars returns the scalars of these blocks. Products modulo a prime above
// 2^32 are Montgomery's.
func NewScalars(f *field.Field, blocks []*ir.Block) *Scalars {
	s := &Scalars{Field: f, P: f.Char(), Degree: f.Degree()}
	switch {
	case f.IsReal():
		s.Real = true
	case s.P == 0:
		s.Complex = HasComplexConstants(blocks) || slices.ContainsFunc(blocks, HasProducts)
		s.Real = !s.Complex
		s.Split = s.Real
	case s.P > 1<<32:
		s.UseMontgomery(64)
	}
	return s
}

// UseMontgomery makes the products Montgomery's. P must be odd, and fit the bits.
func (s *Scalars) UseMontgomery(bits int) {
	s.MontgomeryBits = bits
	r := new(big.Int).Lsh(big.NewInt(1), uint(bits))
	s.InverseP = new(big.Int).ModInverse(new(big.Int).SetUint64(s.P), r).Uint64()
	s.RSquared = s.timesR(s.timesR(1))
}

func (s *Scalars) timesR(a uint64) uint64 {
	return bits.Rem64(a>>(64-s.MontgomeryBits), a<<s.MontgomeryBits, s.P)
}

// Parts returns the numbers that stand for a constant in a product: its real and
// maybe its imaginary part, or its coefficients. Over a prime field that takes
// Montgomery's products, it is the residue times R.
func (s *Scalars) Parts(c field.Elem) []string {
	float := func(x float64) string { return strconv.FormatFloat(x, 'g', -1, 64) }
	switch z := c.Complex(); {
	case s.Real:
		return []string{float(real(z))}
	case s.Complex:
		return []string{float(real(z)), float(imag(z))}
	case s.Degree > 1:
		return Decimals(s.Field.Coefficients(c))
	}
	return Decimals([]uint64{s.timesR(c.Residue())})
}

// Decimals writes each number.
func Decimals(numbers []uint64) []string {
	texts := make([]string, len(numbers))
	for i, n := range numbers {
		texts[i] = strconv.FormatUint(n, 10)
	}
	return texts
}

// IsReal reports whether a complex constant has no imaginary part.
func IsReal(c field.Elem) bool { return imag(c.Complex()) == 0 }

// HasComplexConstants reports whether a constant or twiddle of the blocks is not real.
func HasComplexConstants(blocks []*ir.Block) bool {
	complexIn := func(constants []field.Elem) bool {
		return slices.ContainsFunc(constants, func(c field.Elem) bool { return !IsReal(c) })
	}
	return slices.ContainsFunc(blocks, func(b *ir.Block) bool {
		if b.Kernel != nil {
			return complexIn(b.Kernel.Constants)
		}
		return slices.ContainsFunc(b.Network.Calls, func(c ir.Call) bool { return complexIn(c.Twiddles) })
	})
}

// HasProducts reports whether b is a kernel with a Prod gate.
func HasProducts(b *ir.Block) bool {
	return b.Kernel != nil && slices.ContainsFunc(b.Kernel.Gates, func(g ir.Gate) bool { return g.Op == ir.Prod })
}

// Constants is a table of constants. Place shares an entry, and Append does not.
type Constants struct {
	Values []field.Elem
	places map[field.Elem]int
}

// Place returns where c stands in the table, to which it is added if need be.
func (t *Constants) Place(c field.Elem) int {
	i, ok := t.places[c]
	if !ok {
		if t.places == nil {
			t.places = map[field.Elem]int{}
		}
		i = len(t.Values)
		t.places[c] = i
		t.Values = append(t.Values, c)
	}
	return i
}

// Append adds constants that must stand together, and returns where they start.
func (t *Constants) Append(constants ...field.Elem) int {
	t.Values = append(t.Values, constants...)
	return len(t.Values) - len(constants)
}
