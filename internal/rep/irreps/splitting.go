package irreps

import (
	"fmt"
	"iter"
	"math/big"
	"math/bits"
	"slices"

	"github.com/groupfft/circgen/field"
	"github.com/groupfft/circgen/internal/algebra/integer"
	"github.com/groupfft/circgen/internal/group/finite"
	"github.com/groupfft/circgen/internal/memory"
	"github.com/groupfft/circgen/internal/rep/tower"
)

// NewForest returns the forest of g over f, after checking that g fits in
// memory and that f splits it.
func NewForest(g *finite.Group, f *field.Field) (*tower.Forest, error) {
	if err := checkSize(g); err != nil {
		return nil, err
	}
	if p := f.Char(); p != 0 {
		if uint64(g.Order())%p == 0 {
			return nil, fmt.Errorf("the characteristic %d divides the group's order %d, so there is no Fourier transform over %s", p, g.Order(), f)
		}
		k, err := g.Whole().SplittingDegree(f.Size())
		if err != nil {
			return nil, err
		}
		if k > 1 {
			return nil, fmt.Errorf("%s does not split %.60s; the least extension that does is F%d^%d", f, g.Name(), p, k*f.Degree())
		}
	}
	return tower.NewForest(g, f), nil
}

// checkSize refuses a group at once if its tables alone would not fit in memory.
// A symmetric group needs none.
func checkSize(g *finite.Group) error {
	if g.IsSymmetric() {
		return nil
	}
	bytes := float64(bytesPerElement)
	if Axes(g) != nil {
		bytes += bytesPerCharacter
	}
	if err := memory.Need(bytes*float64(g.Order()), "it"); err != nil {
		return fmt.Errorf("%.60s, of order %d, is too large to transform: %w", g.Name(), g.Order(), err)
	}
	return nil
}

// SplittingPrime returns a prime field with all roots of unity of the group's
// exponent, which by Brauer's theorem splits every subgroup too. As far as it can
// stay below 2^31, where evaluation is vectorised, it also has the roots that
// Rader's convolutions use.
func SplittingPrime(g *finite.Group) (*field.Field, error) {
	if err := checkSize(g); err != nil {
		return nil, err
	}
	m, err := g.Whole().Exponent()
	if err != nil {
		return nil, err
	}
	var wanted []int
	for _, p := range slices.Backward(integer.Primes(m)) {
		// Rader's convolution has length p-1, or is padded to a power of two.
		padded := 1 << bits.Len(uint(2*p))
		if p > maxPrimeWithoutPadding && m < maxPaddedExponent {
			m = integer.LCM(m, padded) // too costly to do without, whatever the prime's size
		}
		wanted = append(wanted, p-1, padded)
	}
	for _, n := range append(wanted, 8, 4, 2) {
		if n < vectorised && m < vectorised && integer.LCM(m, n) < vectorised/roomToSearch {
			m = integer.LCM(m, n)
		}
	}
	// The largest such prime leaves the most room for exact integer results.
	for p := range PrimesOneModulo(m) {
		return field.Finite(uint64(p), 1)
	}
	return nil, fmt.Errorf("no prime below 2^63 is 1 modulo %d", m)
}

// PrimesOneModulo yields the primes that are 1 modulo m: first those below 2^31, where
// evaluation is vectorised, from the largest down, and then the others upwards.
func PrimesOneModulo(m int) iter.Seq[int] {
	return func(yield func(int) bool) {
		last := (vectorised-2)/m*m + 1
		for p := last; p > m; p -= m {
			if big.NewInt(int64(p)).ProbablyPrime(0) && !yield(p) {
				return
			}
		}
		for p := last + m; p > 0; p += m {
			if big.NewInt(int64(p)).ProbablyPrime(0) && !yield(p) {
				return
			}
		}
	}
}
