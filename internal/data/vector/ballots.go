package vector

import (
	"fmt"
	"slices"

	"github.com/groupfft/circgen/field"
	"github.com/groupfft/circgen/internal/data/ballots"
	"github.com/groupfft/circgen/internal/data/sheet"
	"github.com/groupfft/circgen/internal/data/textio"
	"github.com/groupfft/circgen/internal/group/perm/gset"
	"github.com/groupfft/circgen/rankings"
	"github.com/groupfft/circgen/sets"
)

// FromBallots returns the function on Sn that counts the ballots.
func FromBallots(f *field.Field, p *rankings.Profile) (*Values, error) {
	if f.Char() == 0 {
		counts, err := p.Vector()
		if err != nil {
			return nil, err
		}
		return &Values{Field: f, Length: len(counts), Real: counts}, nil
	}
	n := len(p.Items)
	length, err := ballots.SpreadLength(n, p.Ballots)
	if err != nil {
		return nil, err
	}
	v, err := zeros(f, 1, length, false)
	if err != nil {
		return nil, err
	}
	for _, b := range p.Ballots {
		weight, err := weightIn(f, b)
		if err != nil {
			return nil, err
		}
		ballot := ballots.Ballot(b)
		share := f.Div(weight, f.Int(ballot.Orders(n)))
		ballot.Spread(n, func(position int) { v.add(position, share) })
	}
	return v, nil
}

// FirstChoices returns the function on the K-tuples or K-subsets of the items that
// counts each ballot for its first K items. It leaves out a ballot that has a tie
// among those, or fewer choices, and its note says how many there were.
func FirstChoices(f *field.Field, p *rankings.Profile, s *sets.Set) (v *Values, note string, err error) {
	members := (*gset.Set)(s)
	k := members.Width()
	switch {
	case !takesBallots(members):
		return nil, "", fmt.Errorf("rankings are data for the sets 'tuples K' and 'subsets K', not for %.60q", s.Name())
	case s.Degree() != len(p.Items):
		return nil, "", fmt.Errorf("it ranks %d items, but the group acts on %d points", len(p.Items), s.Degree())
	}
	if v, err = zeros(f, 1, s.Size(), false); err != nil {
		return nil, "", err
	}
	var counted, unsettled float64
	for _, b := range p.Ballots {
		if len(b.Tiers) < k || slices.ContainsFunc(b.Tiers[:k], func(tier []int) bool { return len(tier) > 1 }) {
			unsettled += b.Weight
			continue
		}
		weight, err := weightIn(f, b)
		if err != nil {
			return nil, "", err
		}
		position, _ := s.Index(slices.Concat(b.Tiers[:k]...)) // the set has them all
		v.add(position, weight)
		counted += b.Weight
	}
	first := "first " + textio.Count(k, "choice")
	if counted == 0 {
		return nil, "", fmt.Errorf("no ballot settles its %s: all are shorter, or have a tie among them", first)
	}
	return v, fmt.Sprintf("counted %s for the %s; left out %.12g, which are shorter or have a tie among them",
		textio.Count(counted, "ballot"), first, unsettled), nil
}

func takesBallots(s *gset.Set) bool { return s.Kind() != gset.Cosets && s.IsAll() }

func weightIn(f *field.Field, b rankings.Ballot) (field.Elem, error) {
	weight, err := fromFloat(f, complex(b.Weight, 0))
	if err != nil {
		err = fmt.Errorf("the weight %w", err)
	}
	return weight, err
}

// rankedItems returns n if rankings of n items are data for the circuit, and otherwise 0.
func (r *Reader) rankedItems() int {
	if s := r.members(); s != nil && takesBallots(s) {
		return (*sets.Set)(s).Degree()
	}
	if g := r.engine(); g != nil && g.IsSymmetric() {
		return g.Degree()
	}
	return 0
}

// fromRankings makes the circuit's input from the result of parseRankings.
func (r *Reader) fromRankings(p *rankings.Profile, err error) (Input, error) {
	if err != nil {
		return Input{}, err
	}
	r.notes = append(r.notes, p.Notes...)
	if r.Set != nil {
		s, err := r.Set()
		if err != nil {
			return Input{}, err
		}
		v, note, err := FirstChoices(r.Field, p, s)
		r.notes = append(r.notes, note)
		return Input{v, p}, err
	}
	if r.Group != nil {
		if _, err := r.Group(); err != nil {
			return Input{}, err
		}
	}
	if r.rankedItems() != len(p.Items) {
		return Input{}, fmt.Errorf("it ranks %d items, so it is data for a forward transform on S%[1]d; this circuit takes %s (the items are %s)",
			len(p.Items), textio.Count(r.Length, "value"), sheet.List(p.Items))
	}
	v, err := FromBallots(r.Field, p)
	return Input{v, p}, err
}
