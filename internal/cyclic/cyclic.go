// Package cyclic builds the discrete Fourier transform of any length.
package cyclic

import (
	"fmt"

	"github.com/groupfft/circgen/circuit"
	"github.com/groupfft/circgen/field"
)

// Apply returns y with y[k] the sum of x[j] w^(jk), for the field's primitive
// root of unity w of order len(x), which must exist.
func Apply(b *circuit.Builder, x []circuit.Value) []circuit.Value {
	n, r := len(x), 2
	if n == 1 {
		return []circuit.Value{x[0]}
	}
	for n%r != 0 {
		r++
	}
	parts := make([][]circuit.Value, r)
	for j := range parts {
		for i := j; i < n; i += r {
			parts[j] = append(parts[j], x[i])
		}
		parts[j] = Apply(b, parts[j])
	}
	y, terms := make([]circuit.Value, n), make([]circuit.Value, r)
	for k := range y {
		for j := range terms {
			w, _ := b.Field().RootOfUnity(n, j*k)
			terms[j] = b.Scale(w, parts[j][k%(n/r)])
		}
		y[k] = b.Sum(terms...)
	}
	return y
}

// Block returns the transform of Apply as a block.
func Block(f *field.Field, n int) *circuit.Block {
	b := circuit.NewBuilder(f, n)
	return b.Block(fmt.Sprint("dft", n), Apply(b, b.Inputs()))
}
