// Package fit measures how operation counts grow along families of groups, and
// presents the fitted exponents as a table, CSV or a plot.
package fit

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/groupfft/circgen/circuit"
	"github.com/groupfft/circgen/count"
	"github.com/groupfft/circgen/groups"
	"github.com/groupfft/circgen/internal/synth/matmul"
)

// Series is the counts of one method on one family, by increasing order.
type Series struct {
	Family string
	Method string
	Points []Point
}

// Point is the count of one circuit.
type Point struct {
	Group string  `json:"group"`
	Order int     `json:"order"`
	Ops   int     `json:"ops"`
	Omega float64 `json:"omega"`
	// StrassenShare is the share of Ops that lies in products by Strassen's formula.
	StrassenShare float64 `json:"strassen_share"`
}

// measure fills in the counts of a circuit.
func (p *Point) measure(c *circuit.Circuit) {
	p.Ops = c.Main.Ops()
	p.Omega = count.Omega(c)
	p.StrassenShare = float64(matmul.StrassenOps(c.Main)) / float64(max(p.Ops, 1))
}

// Select returns a series, not yet measured, for each method and each family in
// a list. The items that name no family are groups, and make one more family.
// The empty list means the default families. A series holds the groups up to
// maxOrder, or if that is 0, those of its family that take a few seconds.
func Select(list string, methods []string, maxOrder int) ([]Series, error) {
	chosen, listed := choose(list)
	if len(chosen)+len(listed) == 0 {
		return nil, fmt.Errorf("%q names no family and no group", list)
	}
	var all []Series
	for _, method := range methods {
		for _, f := range chosen {
			points, err := pointsOf(f.members(method, maxOrder > 0), maxOrder)
			if err != nil {
				return nil, fmt.Errorf("%s: %w", f.name, err)
			}
			all = append(all, Series{f.name, method, points})
		}
		if len(listed) > 0 {
			points, err := pointsOf(listed, maxOrder)
			if err != nil {
				return nil, err
			}
			all = append(all, Series{"groups", method, points})
		}
	}
	return all, nil
}

// choose sorts the items of a list into families and others, each taken once.
func choose(list string) (chosen []family, others []string) {
	items := splitList(list)
	if list == "" {
		items, _ = FamilyNames()
	}
	seen := map[string]bool{}
	for _, item := range items {
		isFamily := false
		for _, f := range families {
			if f.isCalled(item) {
				if !seen[f.name] {
					chosen = append(chosen, f)
				}
				seen[f.name] = true
				isFamily = true
			}
		}
		if !isFamily && !seen[item] {
			others = append(others, item)
			seen[item] = true
		}
	}
	return chosen, others
}

// pointsOf finds the orders of some groups, and refuses groups that no counts
// could be fitted on before any circuit is made for them.
func pointsOf(names []string, maxOrder int) ([]Point, error) {
	var points []Point
	var orders []count.Point
	for _, name := range names {
		g, err := groups.Parse(name)
		if err != nil {
			defaults, others := FamilyNames()
			return nil, fmt.Errorf("%.60q is no family (%s), and as a group: %w", name, strings.Join(append(defaults, others...), ", "), err)
		}
		if maxOrder > 0 && g.Order() > maxOrder {
			continue
		}
		points = append(points, Point{Group: name, Order: g.Order()})
		orders = append(orders, count.Point{Group: name, Order: g.Order(), Ops: g.Order() - 1})
	}
	sortPoints(points)
	_, err := count.FitExponent(orders)
	if err != nil && len(points) < len(names) {
		err = fmt.Errorf("up to order %d: %w", maxOrder, err)
	}
	return points, err
}

func sortPoints(points []Point) {
	slices.SortStableFunc(points, func(p, q Point) int { return cmp.Compare(p.Order, q.Order) })
}

// Omega returns the largest omega of the series's circuits: the theorem promises
// no more for a family than for its slowest matrix multiplication.
func (s Series) Omega() (omega float64) {
	for _, p := range s.Points {
		omega = max(omega, p.Omega)
	}
	return omega
}

// Result is a series with its fit, beside the exponent of a bound.
type Result struct {
	Family    string  `json:"family"`
	Method    string  `json:"method"`
	Exponent  float64 `json:"exponent"`
	Low       float64 `json:"low"`
	High      float64 `json:"high"`
	LastSlope float64 `json:"last_slope"`
	Constant  float64 `json:"constant"`
	Omega     float64 `json:"omega"`
	Eps       float64 `json:"eps"`
	Bound     float64 `json:"bound"`
	Above     bool    `json:"above_bound"`
	Points    []Point `json:"points"`
}

// Fit fits the exponent of a measured series.
func (s Series) Fit(b count.Bound) (Result, error) {
	var points []count.Point
	for _, p := range s.Points {
		points = append(points, count.Point{Group: p.Group, Order: p.Order, Ops: p.Ops})
	}
	f, err := count.FitExponent(points)
	return Result{
		Family: s.Family, Method: s.Method, Points: s.Points,
		Exponent: f.Exponent, Low: f.Low, High: f.High, LastSlope: f.LastSlope, Constant: f.Constant,
		Omega: b.Omega, Eps: b.Eps, Bound: b.Exponent(), Above: f.Exponent > b.Exponent(),
	}, err
}
