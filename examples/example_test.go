package examples_test

import (
	"context"
	"fmt"
	"log"

	"github.com/groupfft/circgen/circuit"
	"github.com/groupfft/circgen/eval"
	"github.com/groupfft/circgen/field"
	"github.com/groupfft/circgen/gen"
	"github.com/groupfft/circgen/groups"
)

func must[T any](v T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return v
}

// From a group's name to a transformed slice. The output is the trivial irrep,
// the 2 by 2 block of [2,1] row by row, and the sign.
func Example() {
	g := must(groups.Parse("S3"))
	c := must(gen.Circuit(context.Background(), g, gen.Options{}))
	p := must(eval.Compile(c))
	y := must(p.Float64(nil, []float64{3, 1, 4, 1, 5, 9}))
	fmt.Printf("%.3f\n", y)
	// Output: [23.000 -1.000 -10.392 -3.464 1.000 -5.000]
}

// The product (1 + 2g)(3 + g^3) in the group algebra of C4 over F5, exactly.
func Example_convolution() {
	g := must(groups.Parse("C4"))
	opt := gen.Options{Field: must(field.Parse("F5")), Transform: circuit.Convolve}
	p := must(eval.Compile(must(gen.Circuit(context.Background(), g, opt))))
	fmt.Println(must(p.Uint64(nil, []uint64{1, 2, 0, 0, 3, 0, 0, 1})))
	// Output: [0 1 0 1]
}
