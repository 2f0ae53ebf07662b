package action

import (
	"context"
	"errors"
	"maps"
	"slices"

	"github.com/groupfft/circgen/field"
	"github.com/groupfft/circgen/internal/algebra/integer"
	"github.com/groupfft/circgen/internal/group/perm"
	"github.com/groupfft/circgen/internal/group/perm/gset"
	"github.com/groupfft/circgen/internal/rep/irreps"
	"github.com/groupfft/circgen/internal/rep/setlabel"
)

// SplittingPrime returns a prime field over which s has a transform. By Brauer's
// theorem the roots of unity of the group's exponent suffice. Where no prime has
// them all, it tries some that have the small ones.
func SplittingPrime(ctx context.Context, s *gset.Set) (*field.Field, error) {
	isRational := setlabel.HasPartitions(s)
	if g := setlabel.Numbered(s); g != nil && !isRational {
		return irreps.SplittingPrime(g)
	}
	modulus, isWhole := 2, true
	if !isRational && !restrictsFromSymmetric(s) {
		modulus, isWhole = exponent(s.Group())
	}
	tried := 0
	for p := range irreps.PrimesOneModulo(modulus) {
		if p <= s.Group().Degree { // it may divide the order
			continue
		}
		f, err := field.Finite(uint64(p), 1)
		if err != nil || isWhole {
			return f, err
		}
		if _, err = New(ctx, s, f, func(string) {}); !errors.As(err, new(notSplitError)) {
			return f, err
		}
		if tried++; tried == maxPrimesTried {
			break
		}
	}
	return nil, errors.New("no prime field was found that splits this set: name an extension field")
}

// exponent returns the least common multiple of the orders of random elements, or
// if that is too large, of their smaller prime powers.
func exponent(g *perm.Group) (multiple int, isWhole bool) {
	powers, lengths, random := map[int]int{2: 2}, map[int]bool{}, g.Random()
	for range exponentSamples {
		for _, cycle := range random.Next().Cycles() {
			lengths[len(cycle)] = true
		}
	}
	for length := range lengths {
		for _, p := range integer.Primes(length) {
			powers[p] = max(powers[p], integer.PrimePart(length, p))
		}
	}
	multiple = 1
	for _, power := range slices.Sorted(maps.Values(powers)) {
		if multiple > maxModulus/power {
			return multiple, false
		}
		multiple *= power
	}
	return multiple, true
}
