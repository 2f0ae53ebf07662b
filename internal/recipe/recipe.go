// Package recipe compiles a constant matrix into a short straight-line program.
package recipe

import (
	"github.com/groupfft/circgen/circuit"
	"github.com/groupfft/circgen/internal/linalg"
)

// Recipe multiplies by one matrix. It is safe for concurrent use.
type Recipe struct{ m linalg.Matrix }

// Compile returns a recipe for m.
func Compile(m linalg.Matrix) *Recipe { return &Recipe{m} }

// Apply returns the matrix times x.
func (r *Recipe) Apply(b *circuit.Builder, x []circuit.Value) []circuit.Value {
	y := make([]circuit.Value, len(r.m.Rows))
	var terms []circuit.Value
	for i, row := range r.m.Rows {
		terms = terms[:0]
		for _, e := range row {
			terms = append(terms, b.Scale(e.Val, x[e.Col]))
		}
		y[i] = b.Sum(terms...)
	}
	return y
}

// Cost returns the operations of Apply on inputs with unrelated pending scales.
func (r *Recipe) Cost() (ops int) {
	for _, row := range r.m.Rows {
		ops += 2 * max(len(row)-1, 0)
	}
	return ops
}

// Direct returns the recipe that sums each row.
func Direct(m linalg.Matrix) *Recipe { return &Recipe{m} }

// Candidates returns the recipes worth building when scales are not free.
func Candidates(m linalg.Matrix) []*Recipe { return []*Recipe{Direct(m)} }
