package spectra

import (
	"context"
	"fmt"
	"math"

	"gonum.org/v1/gonum/stat/combin"

	"github.com/groupfft/circgen/eval"
	"github.com/groupfft/circgen/gen"
	"github.com/groupfft/circgen/rankings"
	"github.com/groupfft/circgen/sets"
)

// OfRankings returns the spectrum of n ranked items up to an order K: the irreps
// of Sn whose first row is at least n - K. It costs about n^(2K), and never n!.
// Above 170 items the energies underflow to 0, but Norm2 and Share do not depend
// on them.
func OfRankings(ctx context.Context, p *rankings.Profile, order int) (*Spectrum, error) {
	if order < 0 {
		return nil, fmt.Errorf("the order is %d; it cannot be negative", order)
	}
	if err := checkProfile(p); err != nil {
		return nil, err
	}
	n := len(p.Items)
	s, err := onTuples(ctx, p, max(min(order, n-1), 1))
	if err != nil {
		return nil, err
	}
	if order == 0 {
		s.Irreps = s.Irreps[:1]
	}
	s.Partial = order < n-1
	logTotal := logSquaredLength(p)
	s.Total = math.Exp(logTotal)
	for i := range s.Irreps {
		irrep := &s.Irreps[i]
		logEnergy := math.Log(irrep.Norm2) + math.Log(float64(irrep.Dim)) - logFactorial(n)
		irrep.Energy = math.Exp(logEnergy)
		if irrep.Norm2 > 0 {
			irrep.Share = math.Exp(logEnergy - logTotal)
		}
		if math.IsInf(irrep.Norm2+s.Total, 0) {
			return nil, errOverflow
		}
	}
	s.Rankings, err = Summarize(p, order)
	return s, err
}

// onTuples finds Norm2 for the irreps that occur on k-tuples.
//
// The table of ballots by (k items, k ranks) is the matrix by which the profile
// acts on tuples, and it holds F(rho) once for each time that rho occurs. So the
// energies of its rows add up to that multiple of |F(rho)|^2. Reordering a row's
// items commutes with Sn, so one row serves for all k! of them.
func onTuples(ctx context.Context, p *rankings.Profile, k int) (*Spectrum, error) {
	n := len(p.Items)
	ballots, err := newMarginals(p, k)
	if err != nil {
		return nil, err
	}
	tuples, err := sets.Parse(fmt.Sprint("S", n), fmt.Sprint("tuples ", k))
	if err != nil {
		return nil, err
	}
	c, err := gen.OnSet(ctx, tuples, gen.Options{})
	if err != nil {
		return nil, err
	}
	program, err := eval.Compile(c)
	if err != nil {
		return nil, err
	}
	cells := make([]int, tuples.Size()) // of the table of marginals, for each tuple
	for i := range cells {
		for _, rank := range tuples.Member(i) {
			cells[i] = cells[i]*n + rank
		}
	}

	s := &Spectrum{Group: c.Group, Order: c.Order}
	for _, irrep := range c.Irreps {
		s.Irreps = append(s.Irreps, Irrep{Label: irrep.Label, Dim: irrep.Dim})
	}
	reorderings := float64(combin.NumPermutations(k, k))
	row, transform := make([]float64, len(cells)), make([]float64, len(cells))
	for itemSets := combin.NewCombinationGenerator(n, k); itemSets.Next(); {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		table := ballots.of(itemSets.Combination(nil))
		for i, cell := range cells {
			row[i] = table[cell]
		}
		if transform, err = program.Float64(transform, row); err != nil {
			return nil, err
		}
		at := 0
		for i, irrep := range c.Irreps {
			s.Irreps[i].Norm2 += squaredLength(transform[at:][:irrep.Len()]) * reorderings / float64(irrep.Width())
			at += irrep.Len()
		}
	}
	return s, nil
}
