package spectra

import (
	"errors"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/groupfft/circgen/internal/data/ballots"
	"github.com/groupfft/circgen/internal/memory"
	"github.com/groupfft/circgen/rankings"
)

// checkProfile refuses a profile, made by a program, that rankings.Read would not return.
func checkProfile(p *rankings.Profile) error {
	if p == nil || len(p.Items) == 0 || len(p.Ballots) == 0 {
		return errors.New("the profile has no items or no ballots")
	}
	for b, ballot := range p.Ballots {
		if !(ballot.Weight >= 0) || math.IsInf(ballot.Weight, 0) {
			return fmt.Errorf("ballot %d has the weight %v", b, ballot.Weight)
		}
	}
	return ballots.CheckItems(len(p.Items), p.Ballots)
}

// interval is the ranks from start up to end, which the items of one tier share.
type interval struct{ start, end int32 }

// marginals counts the ballots that give k items each k ranks.
type marginals struct {
	n, k    int
	weights []float64    // of the ballots
	ranks   [][]interval // for each item, on each ballot
	table   []float64    // n by n by ..., with k axes
}

func newMarginals(p *rankings.Profile, k int) (*marginals, error) {
	n := len(p.Items)
	cells := math.Pow(float64(n), float64(k))
	sets, distinct := math.Exp(logFactorial(n)-logFactorial(k)-logFactorial(n-k)), float64(len(p.Ballots))
	if work := sets * float64(k) * (distinct*math.Exp2(float64(k)) + workPerCell*cells); work > maxLowOrderWork {
		return nil, fmt.Errorf("order %d on %d items is too large: it takes about %.0e operations, and the limit is %.0e; lower -order", k, n, work, maxLowOrderWork)
	}
	if err := memory.Need(8*(4*cells+distinct*float64(n)), fmt.Sprintf("order %d on %d items", k, n)); err != nil {
		return nil, err
	}
	m := &marginals{n: n, k: k, ranks: make([][]interval, n), table: make([]float64, int(cells))}
	for item := range m.ranks {
		m.ranks[item] = make([]interval, len(p.Ballots))
	}
	for b, ballot := range p.Ballots {
		m.weights = append(m.weights, ballot.Weight)
		var last interval
		for _, tier := range ballot.Tiers {
			last = interval{last.end, last.end + int32(len(tier))}
			for _, item := range tier {
				m.ranks[item][b] = last
			}
		}
		for _, ofItem := range m.ranks {
			if ofItem[b] == (interval{}) {
				ofItem[b] = interval{last.end, int32(n)}
			}
		}
	}
	return m, nil
}

// of returns the weight with which the items get each k different ranks, as a
// row-major table that lasts until the next call. Its entries with a repeated
// rank mean nothing.
//
// A ballot spreads evenly over a box of the table. So only the box's corners are
// marked, and running sums along each axis fill in all boxes at once.
func (m *marginals) of(items []int) []float64 {
	clear(m.table)
	box := make([]interval, m.k)
	for b, weight := range m.weights {
		for i, item := range items {
			box[i] = m.ranks[item][b]
			free := box[i].end - box[i].start
			for _, earlier := range box[:i] {
				if earlier == box[i] {
					free-- // a tied item has taken one of these ranks
				}
			}
			weight /= float64(free)
		}
		m.markCorners(0, box, weight)
	}
	for stride := 1; stride < len(m.table); stride *= m.n {
		for start := 0; start < len(m.table); start += stride * m.n {
			accumulate(m.table[start:][:stride*m.n], stride)
		}
	}
	return m.table
}

func (m *marginals) markCorners(at int, box []interval, weight float64) {
	if len(box) == 0 {
		m.table[at] += weight
		return
	}
	m.markCorners(at*m.n+int(box[0].start), box[1:], weight)
	if end := int(box[0].end); end < m.n {
		m.markCorners(at*m.n+end, box[1:], -weight)
	}
}

// accumulate adds to each row of a matrix all the rows before it.
func accumulate(matrix []float64, columns int) {
	if columns == 1 {
		floats.CumSum(matrix, matrix)
		return
	}
	for row := columns; row < len(matrix); row += columns {
		floats.Add(matrix[row:][:columns], matrix[row-columns:row])
	}
}

func logFactorial(n int) float64 {
	x, _ := math.Lgamma(float64(n + 1))
	return x
}
