package cyclic

import (
	"math/big"
	"slices"

	"github.com/groupfft/circgen/internal/algebra/integer"
)

// properDivisors returns the divisors of n other than 1 and n, in increasing order.
func properDivisors(n int) (divisors []int) {
	for r := 2; r*r <= n; r++ {
		if n%r == 0 {
			divisors = append(divisors, r, n/r)
		}
	}
	slices.Sort(divisors)
	return slices.Compact(divisors)
}

// unitsInOrder returns the powers of the least primitive root of a prime.
func unitsInOrder(prime int) []int {
	powers := make([]int, 0, prime-1)
	for g := 2; len(powers) < prime-1; g++ {
		powers = append(powers[:0], 1)
		for x := g; x != 1; x = x * g % prime {
			powers = append(powers, x)
		}
	}
	return powers
}

// smoothOrders returns, in increasing order, the lengths up to limit that have
// only small prime factors and whose roots of unity the field has.
func (p *plans) smoothOrders(limit int) []int {
	if limit > p.smoothUpTo {
		largest, units := maxSmoothPrime, p.f.Size()
		if p.f.Char() == 0 { // every length is available, so few are worth a look
			largest, units = maxComplexSmoothPrime, new(big.Int)
		} else {
			units.Sub(units, big.NewInt(1))
		}
		p.smooth, p.smoothUpTo = []int{1}, 2*limit
		for r := 2; r <= largest; r++ {
			if !integer.IsPrime(r) {
				continue
			}
			for i := 0; i < len(p.smooth); i++ {
				if n := p.smooth[i] * r; n <= p.smoothUpTo && new(big.Int).Mod(units, big.NewInt(int64(n))).Sign() == 0 {
					p.smooth = append(p.smooth, n)
				}
			}
		}
		slices.Sort(p.smooth)
	}
	end, _ := slices.BinarySearch(p.smooth, limit+1)
	return p.smooth[:end]
}
