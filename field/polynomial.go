package field

import (
	"math/bits"
	"slices"
)

// Polynomials over F_p are slices of coefficients, low degree first.

// polyMul returns a*b in the storage of dst.
func polyMul(dst, a, b []uint64, p uint64) []uint64 {
	for range len(a) + len(b) - 1 {
		dst = append(dst, 0)
	}
	for i, x := range a {
		addMultiple(dst[i:], x, b, p)
	}
	return dst
}

func addMultiple(dst []uint64, c uint64, b []uint64, p uint64) {
	if c == 0 {
		return
	}
	for j, y := range b {
		if y != 0 {
			dst[j] = addMod(dst[j], mulMod(c, y, p), p)
		}
	}
}

// polyReduce overwrites a with its remainder modulo a monic polynomial.
func polyReduce(a, monic []uint64, p uint64) []uint64 {
	k := len(monic) - 1
	for i := len(a) - 1; i >= k; i-- {
		addMultiple(a[i-k:], negMod(a[i], p), monic[:k], p)
	}
	return a[:min(k, len(a))]
}

func trim(a []uint64) []uint64 {
	for len(a) > 0 && a[len(a)-1] == 0 {
		a = a[:len(a)-1]
	}
	return a
}

// polyGCD returns the monic gcd of a and m, and u with u*a = gcd modulo m.
func polyGCD(a, m []uint64, p uint64) (gcd, u []uint64) {
	r0, r1 := trim(slices.Clone(m)), trim(slices.Clone(a))
	u0, u1 := make([]uint64, len(m)), make([]uint64, len(m))
	u1[0] = 1
	for len(r1) > 0 {
		lead := invMod(r1[len(r1)-1], p)
		for len(r0) >= len(r1) {
			shift, c := len(r0)-len(r1), negMod(mulMod(r0[len(r0)-1], lead, p), p)
			addMultiple(r0[shift:], c, r1, p)
			addMultiple(u0[shift:], c, trim(u1), p)
			r0 = trim(r0)
		}
		r0, r1, u0, u1 = r1, r0, u1, u0
	}
	scale := []uint64{invMod(r0[len(r0)-1], p)}
	return polyMul(nil, scale, r0, p), trim(polyMul(nil, scale, u0, p))
}

// irreducible is Ben-Or's test: a factor of degree i divides x^(p^i) - x.
func irreducible(monic []uint64, p uint64) bool {
	power := []uint64{0, 1}
	for range (len(monic) - 1) / 2 {
		base := power
		for bit := bits.Len64(p) - 2; bit >= 0; bit-- {
			power = polyReduce(polyMul(nil, power, power, p), monic, p)
			if p>>bit&1 == 1 {
				power = polyReduce(polyMul(nil, power, base, p), monic, p)
			}
		}
		difference := slices.Clone(power)
		difference[1] = addMod(difference[1], p-1, p)
		if gcd, _ := polyGCD(difference, monic, p); len(gcd) > 1 {
			return false
		}
	}
	return true
}

// leastIrreducible returns the first irreducible monic polynomial of degree k
// among those with the smallest largest coefficient, low degrees counting
// fastest.
func leastIrreducible(p uint64, k int) []uint64 {
	for bound := uint64(2); ; bound++ {
		monic := make([]uint64, k+1)
		monic[k] = 1
		for increment(monic[:k], bound) {
			if monic[0] != 0 && slices.Max(monic) == bound-1 && irreducible(monic, p) {
				return monic
			}
		}
	}
}

// increment counts in the given base, and reports false on wrapping round.
func increment(digits []uint64, base uint64) bool {
	for i := range digits {
		if digits[i]++; digits[i] < base {
			return true
		}
		digits[i] = 0
	}
	return false
}
