package irreps

import (
	"fmt"
	"math/big"

	"github.com/groupfft/circgen/field"
	"github.com/groupfft/circgen/internal/finite"
	"github.com/groupfft/circgen/internal/tower"
)

// Limits on the groups whose irreps are computed.
const (
	// MaxOrder bounds every group that is not symmetric.
	MaxOrder = 1 << 24
	// MaxPerfectOrder bounds the perfect residual of a group or named factor
	// that is not symmetric, whose irreps are dense matrices.
	MaxPerfectOrder = 1 << 22
)

// NewForest returns the forest of g over f, after checking that g is within
// the limits and that f splits it.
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

func checkSize(g *finite.Group) error {
	switch {
	case g.IsSymmetric():
		return nil
	case g.Order() > MaxOrder:
		return fmt.Errorf("%.60s, of order %d, is too large to transform: the limit is order %d, except for Sn", g.Name(), g.Order(), MaxOrder)
	case g.Factors() != nil:
		for _, factor := range g.Factors() {
			if err := checkSize(factor); err != nil {
				return err
			}
		}
		return nil
	}
	if g.Order() > MaxPerfectOrder {
		if n := g.Whole().PerfectResidual().Order(); n > MaxPerfectOrder {
			return fmt.Errorf("%.60s is too large to transform: it holds a perfect group of order %d, and the limit for one is %d", g.Name(), n, MaxPerfectOrder)
		}
	}
	return nil
}

// SplittingPrime returns a prime field with all roots of unity of the group's
// exponent, which by Brauer's theorem splits every subgroup too. While the prime
// can stay below 2^31, where evaluation is vectorised, it also has the roots that
// Rader's convolutions use.
func SplittingPrime(g *finite.Group) (*field.Field, error) {
	if err := checkSize(g); err != nil {
		return nil, err
	}
	m, err := g.Whole().Exponent()
	if err != nil {
		return nil, err
	}
	const vectorised, roomToSearch = 1 << 31, 1 << 8
	wanted := []int{2}
	for p, rest := 2, m; rest > 1; p++ {
		if rest%p == 0 {
			wanted = append(wanted, p-1)
		}
		for rest%p == 0 {
			rest /= p
		}
	}
	for _, n := range append(wanted, 4, 8) {
		if more := m / gcd(m, n) * n; more < vectorised/roomToSearch {
			m = more
		}
	}
	// The largest such prime leaves the most room for exact integer results.
	for p := (vectorised-2)/m*m + 1; p > max(m, 2); p -= m {
		if big.NewInt(int64(p)).ProbablyPrime(0) {
			return field.Finite(uint64(p), 1)
		}
	}
	for p := m + 1; ; p += m {
		if big.NewInt(int64(p)).ProbablyPrime(0) {
			return field.Finite(uint64(p), 1)
		}
	}
}
