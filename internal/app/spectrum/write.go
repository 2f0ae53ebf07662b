// Package spectrum shows the results of package spectra: as tables, as JSON or
// CSV, and as pictures.
package spectrum

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/groupfft/circgen/internal/app/table"
	"github.com/groupfft/circgen/internal/data/textio"
	"github.com/groupfft/circgen/spectra"
)

// Report is the spectrum of one vector, or those of a batch.
type Report struct {
	Batch []*spectra.Spectrum `json:"batch"` // nil for one vector
	Total *spectra.Spectrum   `json:"total"` // of the one vector, or of the batch together

	// LowOrders says that Total is a few orders of ranked data, whose energies are
	// tiny beside the rest.
	LowOrders bool `json:"-"`
}

// WriteJSON writes one spectrum, or {"batch": [...], "total": ...}.
func (r Report) WriteJSON(w io.Writer) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	if r.Batch != nil {
		return encoder.Encode(r)
	}
	return encoder.Encode(r.Total)
}

// WriteCSV writes a row for each irrep. A batch has them for each vector, after
// its number, and no total, so that the columns can be summed.
func (r Report) WriteCSV(w io.Writer) error {
	exact := func(x float64) string { return strconv.FormatFloat(x, 'g', -1, 64) }
	header := []string{"irrep", "dim", "energy", "share"}
	row := func(irrep spectra.Irrep) []string {
		return []string{csvText(irrep.Label), strconv.Itoa(irrep.Dim), exact(irrep.Energy), exact(irrep.Share)}
	}
	var rows [][]string
	switch {
	case r.Batch != nil:
		rows = append(rows, append([]string{"vector"}, header...))
		for i, s := range r.Batch {
			for _, irrep := range s.Irreps {
				rows = append(rows, append([]string{strconv.Itoa(i + 1)}, row(irrep)...))
			}
		}
	case r.LowOrders:
		rows = append(rows, append(header, "norm2"))
		for _, irrep := range r.Total.Irreps {
			rows = append(rows, append(row(irrep), exact(irrep.Norm2)))
		}
	default:
		rows = append(rows, header)
		for _, irrep := range r.Total.Irreps {
			rows = append(rows, row(irrep))
		}
	}
	return csv.NewWriter(w).WriteAll(rows)
}

// WriteText writes the energies as a table, and for rankings their summaries.
func (r Report) WriteText(w io.Writer) error {
	for i, s := range r.Batch {
		fmt.Fprintf(w, "vector %d\n", i+1)
		energyTable(s).Write(w)
		fmt.Fprintln(w)
	}
	if r.Batch != nil {
		fmt.Fprintln(w, "all vectors")
	}
	if r.LowOrders {
		lowOrderTable(r.Total).Write(w)
	} else {
		energyTable(r.Total).Write(w)
	}
	if summary := r.Total.Rankings; summary != nil {
		writeRankings(w, summary)
	}
	return nil
}

func csvText(name string) string { return table.CSVCell(oneLine(name)) }

func oneLine(name string) string { return textio.Printable(strings.Join(strings.Fields(name), " ")) }
