package spectrum

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"math/cmplx"
	"slices"
	"strconv"
	"strings"

	"github.com/groupfft/circgen/circuit"
	"github.com/groupfft/circgen/internal/app/table"
	"github.com/groupfft/circgen/spectra"
)

// Blocks is the blocks of one matrix.
type Blocks struct {
	Group, On string
	Size      int
	Irreps    []spectra.Block
}

// entry is the real parts of one entry of a block: one, two or four.
type entry []float64

// MarshalJSON writes a real entry as a bare number.
func (e entry) MarshalJSON() ([]byte, error) {
	if len(e) == 1 {
		return json.Marshal(e[0])
	}
	return json.Marshal([]float64(e))
}

// matrices returns the rows of each block. All are complex if any is.
func (b Blocks) matrices() [][][]entry {
	isComplex := slices.ContainsFunc(b.Irreps, func(block spectra.Block) bool {
		return slices.ContainsFunc(block.Matrix, func(z complex128) bool { return imag(z) != 0 })
	})
	var all [][][]entry
	for _, block := range b.Irreps {
		var entries []entry
		for parts := range slices.Chunk(block.Matrix, block.Type.Parts()) {
			var e entry
			for _, z := range parts {
				if e = append(e, real(z)); isComplex {
					e = append(e, imag(z))
				}
			}
			entries = append(entries, e)
		}
		all = append(all, slices.Collect(slices.Chunk(entries, block.Width())))
	}
	return all
}

// WriteJSON writes each block as "matrix", a list of rows.
func (b Blocks) WriteJSON(w io.Writer) error {
	type irrep struct {
		Label   string    `json:"label"`
		Dim     int       `json:"dim"`
		Columns int       `json:"columns"`
		Type    string    `json:"type,omitempty"`
		Matrix  [][]entry `json:"matrix"`
	}
	out := struct {
		Group  string  `json:"group"`
		On     string  `json:"on"`
		Size   int     `json:"size"`
		Irreps []irrep `json:"irreps"`
	}{Group: b.Group, On: b.On, Size: b.Size}
	for i, matrix := range b.matrices() {
		block := b.Irreps[i]
		next := irrep{Label: block.Label, Dim: block.Dim, Columns: block.Width(), Matrix: matrix}
		if block.Type != circuit.TypeR {
			next.Type = block.Type.String()
		}
		out.Irreps = append(out.Irreps, next)
	}
	return json.NewEncoder(w).Encode(out)
}

// WriteCSV writes a line for each entry, with its row and column from 1.
func (b Blocks) WriteCSV(w io.Writer) error {
	rows := [][]string{{"irrep", "dim", "row", "column", "value"}}
	for i, matrix := range b.matrices() {
		for r, row := range matrix {
			for c, e := range row {
				value := e.format(func(x float64) string { return strconv.FormatFloat(x, 'g', -1, 64) })
				rows = append(rows, []string{csvText(b.Irreps[i].Label), strconv.Itoa(b.Irreps[i].Dim), strconv.Itoa(r + 1), strconv.Itoa(c + 1), value})
			}
		}
	}
	return csv.NewWriter(w).WriteAll(rows)
}

// WriteText writes each block under its irrep, to about seven digits of the largest entry.
func (b Blocks) WriteText(w io.Writer) error {
	largest := 0.0
	for _, block := range b.Irreps {
		for _, z := range block.Matrix {
			largest = max(largest, cmplx.Abs(z))
		}
	}
	digits := formatLike(largest)
	rounded := func(x float64) string {
		if math.Abs(x) < noiseShare*largest {
			x = 0 // or noise would print as -0.000000
		}
		return digits(x)
	}
	for i, matrix := range b.matrices() {
		block := b.Irreps[i]
		if i > 0 {
			fmt.Fprintln(w)
		}
		fmt.Fprintf(w, "irrep %s, of dimension %d: a %d by %[3]d block\n", oneLine(block.Label), block.Dim, block.Width())
		t := table.New(strings.Repeat("r", block.Width()))
		for _, row := range matrix {
			cells := make([]string, len(row))
			for c, e := range row {
				cells[c] = e.format(rounded)
			}
			t.Add(cells...)
		}
		t.Write(w)
	}
	return nil
}

// format writes 1.5, (1.5-2i) or (1.5-2i+0j+1k).
func (e entry) format(number func(float64) string) string {
	text := number(e[0])
	if len(e) == 1 {
		return text
	}
	for i, part := range e[1:] {
		digits := number(part)
		if digits[0] != '-' {
			text += "+"
		}
		text += digits + "ijk"[i:i+1]
	}
	return "(" + text + ")"
}
