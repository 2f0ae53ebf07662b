package eval_test

import (
	"context"
	"fmt"
	"log"

	"github.com/groupfft/circgen/eval"
	"github.com/groupfft/circgen/gen"
	"github.com/groupfft/circgen/groups"
)

// A batch is its vectors one after another. Here they are the identity of S3 and
// the constant 1, and each spectrum is the blocks [3], [2,1] and [1,1,1].
func ExampleProgram_Float64() {
	g, err := groups.Parse("S3")
	if err != nil {
		log.Fatal(err)
	}
	c, err := gen.Circuit(context.Background(), g, gen.Options{})
	if err != nil {
		log.Fatal(err)
	}
	p, err := eval.Compile(c)
	if err != nil {
		log.Fatal(err)
	}
	spectra, err := p.Float64(nil, []float64{
		1, 0, 0, 0, 0, 0,
		1, 1, 1, 1, 1, 1,
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(spectra[:p.Outputs()])
	fmt.Println(spectra[p.Outputs():])
	// Output:
	// [1 1 0 0 1 1]
	// [6 0 0 0 0 0]
}
