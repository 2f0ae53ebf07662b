// Randomwalk prints how far a random walk on a group is from uniform after each
// step. A step stays put or multiplies by one of the given elements, all with
// equal chance; without elements it takes the group's generators.
//
//	randomwalk [-steps N] GROUP [ELEMENT...]
//	randomwalk -steps 12 S5 '(1,2)' '(1,3)' '(1,4)' '(1,5)'
package main

import (
	"context"
	"flag"
	"fmt"
	"log"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/cblas128"

	"github.com/groupfft/circgen/circuit"
	"github.com/groupfft/circgen/eval"
	"github.com/groupfft/circgen/gen"
	"github.com/groupfft/circgen/groups"
)

func main() {
	log.SetFlags(0)
	steps := flag.Int("steps", 20, "how many steps to take")
	flag.Parse()
	if flag.NArg() == 0 {
		log.Fatal("usage: randomwalk [-steps N] GROUP [ELEMENT...]")
	}
	if err := report(flag.Arg(0), flag.Args()[1:], *steps); err != nil {
		log.Fatal(err)
	}
}

func report(name string, moves []string, steps int) error {
	g, err := groups.Parse(name)
	if err != nil {
		return err
	}
	step, err := lazyStep(g, moves)
	if err != nil {
		return err
	}
	distances, err := distancesFromUniform(g, step, steps)
	if err != nil {
		return err
	}
	fmt.Println("step  total variation")
	for k, d := range distances {
		fmt.Printf("%4d  %.6f\n", k+1, d)
	}
	return nil
}

// lazyStep returns the distribution of one step.
func lazyStep(g *groups.Group, moves []string) ([]complex128, error) {
	if len(moves) == 0 {
		for _, p := range g.Generators() {
			moves = append(moves, p.String())
		}
	}
	step := make([]complex128, g.Order())
	for _, move := range slices.Concat(moves, []string{"()"}) {
		i, err := g.ParseElement(move)
		if err != nil {
			return nil, err
		}
		step[i] += complex(1/float64(len(moves)+1), 0)
	}
	return step, nil
}

// distancesFromUniform uses that the walk after k steps is the k-fold
// convolution of one step, whose transform is the k-th power of each block.
func distancesFromUniform(g *groups.Group, step []complex128, steps int) ([]float64, error) {
	c, forward, err := compile(g, circuit.Forward)
	if err != nil {
		return nil, err
	}
	_, inverse, err := compile(g, circuit.Inverse)
	if err != nil {
		return nil, err
	}
	blocks, err := forward.Complex128(nil, step)
	if err != nil {
		return nil, err
	}
	var distances []float64
	for power := blocks; len(distances) < steps; power = multiply(c.Irreps, power, blocks) {
		walk, err := inverse.Complex128(nil, power)
		if err != nil {
			return nil, err
		}
		distance := 0.0
		for _, p := range walk {
			distance += cmplx.Abs(p-complex(1/float64(g.Order()), 0)) / 2
		}
		distances = append(distances, distance)
	}
	return distances, nil
}

func compile(g *groups.Group, t circuit.Transform) (*circuit.Circuit, *eval.Program, error) {
	c, err := gen.Circuit(context.Background(), g, gen.Options{Transform: t})
	if err != nil {
		return nil, nil, err
	}
	p, err := eval.Compile(c)
	return c, p, err
}

// multiply multiplies two spectra block by block.
func multiply(irreps []circuit.Irrep, a, b []complex128) []complex128 {
	product, at := make([]complex128, len(a)), 0
	for _, irrep := range irreps {
		d := irrep.Dim
		block := func(x []complex128) cblas128.General {
			return cblas128.General{Rows: d, Cols: d, Stride: d, Data: x[at : at+d*d]}
		}
		cblas128.Gemm(blas.NoTrans, blas.NoTrans, 1, block(a), block(b), 0, block(product))
		at += d * d
	}
	return product
}
