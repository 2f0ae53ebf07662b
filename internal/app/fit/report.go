package fit

import (
	"encoding/csv"
	"fmt"
	"io"
	"slices"
	"strconv"

	"github.com/groupfft/circgen/count"
	"github.com/groupfft/circgen/internal/app/table"
)

// WriteTable writes the fits for people to read, and below them their points.
func WriteTable(w io.Writer, results []Result) {
	t := table.New("llrrrrrrl")
	t.Add("family", "method", "groups", "exponent", "95% interval", "last slope", "omega", "omega/2+eps")
	for _, r := range results {
		t.Add(r.Family, r.Method, strconv.Itoa(len(r.Points)), decimal(r.Exponent), decimal(r.Low)+" to "+decimal(r.High),
			decimal(r.LastSlope), fmt.Sprintf("%.4g", r.Omega), decimal(r.Bound), r.finding())
	}
	t.Write(w)
	fmt.Fprintf(w, "\nThe exponent is the slope of log(operations) on log|G|, and the last slope is\n"+
		"that of the three largest orders. eps = %v.\n", results[0].Eps)
	if slices.ContainsFunc(results, Result.mixesOmegas) {
		fmt.Fprintln(w, "Where a family's circuits differ in omega, the default is the largest.")
	}

	t = table.New("lllrrrrrr")
	t.Add()
	t.Add("family", "method", "group", "order", "operations", "per element", "omega", "in Strassen", "ops/bound")
	for _, r := range results {
		for _, p := range r.Points {
			ops, bound := float64(p.Ops), count.Bound{Omega: r.Omega, Eps: r.Eps}
			t.Add(r.Family, r.Method, p.Group, strconv.Itoa(p.Order), strconv.Itoa(p.Ops), fmt.Sprintf("%.1f", ops/float64(p.Order)),
				fmt.Sprintf("%.4g", p.Omega), fmt.Sprintf("%.1f%%", 100*p.StrassenShare), fmt.Sprintf("%.4f", ops/bound.At(p.Order)))
		}
	}
	t.Write(w)
}

func decimal(x float64) string { return fmt.Sprintf("%.3f", x) }

func (r Result) finding() string {
	switch {
	case r.Above:
		return "ABOVE THE BOUND"
	case r.LastSlope > r.Bound:
		return "last slope above the bound"
	}
	return ""
}

func (r Result) mixesOmegas() bool {
	return slices.ContainsFunc(r.Points, func(p Point) bool { return p.Omega != r.Points[0].Omega })
}

// WriteCSV writes one row for each point, followed by the fit that it is part of.
func WriteCSV(w io.Writer, results []Result) error {
	rows := [][]string{{"family", "method", "group", "order", "ops", "omega", "exponent", "low", "high", "last_slope", "constant", "bound", "strassen_share"}}
	for _, r := range results {
		for _, p := range r.Points {
			row := []string{table.CSVCell(r.Family), table.CSVCell(r.Method), table.CSVCell(p.Group), strconv.Itoa(p.Order), strconv.Itoa(p.Ops)}
			for _, x := range []float64{p.Omega, r.Exponent, r.Low, r.High, r.LastSlope, r.Constant, r.Bound, p.StrassenShare} {
				row = append(row, strconv.FormatFloat(x, 'g', -1, 64))
			}
			rows = append(rows, row)
		}
	}
	return csv.NewWriter(w).WriteAll(rows)
}
