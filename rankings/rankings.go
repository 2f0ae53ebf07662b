// Package rankings reads ranked data: elections, surveys and races, as tables
// (CSV, .xlsx) or in the formats of PrefLib, BLT and ABIF.
//
// A ballot is the permutation item -> rank. Unranked items tie for last, and a
// ballot with ties is spread evenly over the orders that fit it. Reading costs
// what the file does, for any number n of items: only [Profile.Vector] has size n!.
package rankings

import (
	"fmt"

	"github.com/groupfft/circgen/internal/data/ballots"
	"github.com/groupfft/circgen/internal/memory"
)

// Profile is the ballots of one election.
type Profile struct {
	Items   []string // their names
	Ballots []Ballot // Read merges equal ballots, and sorts them by their tiers
	Notes   []string // how the file was read, then all that was dropped or reinterpreted
}

// Ballot is one way to vote.
type Ballot struct {
	// Weight is the number of voters who chose it. It may be fractional.
	Weight float64

	// Tiers lists the items from best to worst, as indices of [Profile.Items]. The
	// items of one tier are tied, and those in no tier tie for last. Read never
	// lists a tie for last, and always lists a single last item, so a ballot is a
	// complete order exactly when it has a tier for each item.
	Tiers [][]int
}

// Count returns the weight of all ballots, and of those that fit several orders.
func (p *Profile) Count() (total, partial float64) {
	for _, b := range p.Ballots {
		total += b.Weight
		if len(b.Tiers) < len(p.Items) {
			partial += b.Weight
		}
	}
	return total, partial
}

// ByRank returns, for each item, the weight of the ballots that give it each rank.
// It panics if a ballot lists an item that the profile does not have.
func (p *Profile) ByRank() [][]float64 {
	n := len(p.Items)
	table := make([][]float64, n)
	last := make([][]float64, n) // last[item][r] is its weight in ties for the ranks from r on
	for item := range table {
		table[item] = make([]float64, n)
		last[item] = make([]float64, n)
	}
	listed := make([]bool, n)
	for _, b := range p.Ballots {
		clear(listed)
		above := 0
		for _, tier := range b.Tiers {
			for _, item := range tier {
				listed[item] = true
				for i := range tier {
					table[item][above+i] += b.Weight / float64(len(tier))
				}
			}
			above += len(tier)
		}
		for item := range listed {
			if !listed[item] {
				last[item][above] += b.Weight
			}
		}
	}
	for item := range table {
		share := 0.0
		for rank, weight := range last[item] {
			share += weight / float64(n-rank)
			table[item][rank] += share
		}
	}
	return table
}

// Vector returns the function on Sn that counts the ballots, in the input order
// of a circuit on Sn. It refuses more than 12 items.
func (p *Profile) Vector() ([]float64, error) {
	n := len(p.Items)
	if err := ballots.CheckItems(n, p.Ballots); err != nil {
		return nil, err
	}
	length, err := ballots.SpreadLength(n, p.Ballots)
	if err != nil {
		return nil, err
	}
	if err := memory.Need(8*float64(length), fmt.Sprintf("a vector of all orders of %d items", n)); err != nil {
		return nil, err
	}
	counts := make([]float64, length)
	for _, b := range p.Ballots {
		ballot := ballots.Ballot(b)
		share := b.Weight / float64(ballot.Orders(n))
		ballot.Spread(n, func(position int) { counts[position] += share })
	}
	return counts, nil
}
