package ballots

import (
	"fmt"
	"math/bits"

	"github.com/groupfft/circgen/internal/algebra/integer"
)

// Orders returns the number of complete orders of n items that fit the ballot.
// It needs n! to fit an int.
func (b Ballot) Orders(n int) int {
	orders := 1
	for _, tier := range b.Tiers {
		orders *= integer.Factorial(len(tier))
		n -= len(tier)
	}
	return orders * integer.Factorial(n)
}

// SpreadLength returns n!, the length of the vector that the ballots spread
// over, or says why spreading them would take too long or too much.
func SpreadLength[B likeBallot](n int, ballots []B) (int, error) {
	if n > maxSpreadItems {
		return 0, fmt.Errorf("it ranks %d items, which is too large for a vector of all n! orders: the limit is %d items; "+
			"use -spectrum with -order, or -on 'tuples K'", n, maxSpreadItems)
	}
	covered := 0
	for _, b := range ballots {
		covered += Ballot(b).Orders(n)
	}
	if covered > maxSpread {
		return 0, fmt.Errorf("the ties are too large to spread: they cover %d orders, and the limit is %d; "+
			"-spectrum with -order does not spread them", covered, maxSpread)
	}
	return integer.Factorial(n), nil
}

// Spread visits the lexicographic position of each permutation item -> rank that
// fits the ballot, in increasing order.
func (b Ballot) Spread(n int, visit func(position int)) {
	all := uint(1)<<n - 1
	allowed := make([]uint, n) // for each item, its ranks as a set of bits
	above := 0
	for _, tier := range b.Tiers {
		for _, item := range tier {
			allowed[item] = (1<<len(tier) - 1) << above
		}
		above += len(tier)
	}
	for item := range allowed {
		if allowed[item] == 0 {
			allowed[item] = all >> above << above
		}
	}
	spread(allowed, all, 0, visit)
}

// spread gives the first item each free rank that it allows. The position is a
// Lehmer code, whose next digit counts the free ranks below the one chosen.
func spread(allowed []uint, free uint, position int, visit func(int)) {
	if len(allowed) <= 1 {
		visit(position)
		return
	}
	for choices := allowed[0] & free; choices != 0; choices &= choices - 1 {
		rank := choices & -choices
		spread(allowed[1:], free&^rank, position*len(allowed)+bits.OnesCount(free&(rank-1)), visit)
	}
}
