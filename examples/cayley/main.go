// Cayley prints the eigenvalues of a group's Cayley graph, whose edges are the
// given elements and their inverses; without elements it takes the generators.
//
//	cayley GROUP [ELEMENT...]
//	cayley S4 '(1,2)' '(2,3)' '(3,4)'
package main

import (
	"context"
	"errors"
	"fmt"
	"log"
	"math"
	"os"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/groupfft/circgen/eval"
	"github.com/groupfft/circgen/gen"
	"github.com/groupfft/circgen/groups"
)

func main() {
	log.SetFlags(0)
	if len(os.Args) < 2 {
		log.Fatal("usage: cayley GROUP [ELEMENT...]")
	}
	if err := report(os.Args[1], os.Args[2:]); err != nil {
		log.Fatal(err)
	}
}

func report(name string, elements []string) error {
	g, err := groups.Parse(name)
	if err != nil {
		return err
	}
	edges, err := indicator(g, elements)
	if err != nil {
		return err
	}
	values, err := eigenvalues(g, edges)
	if err != nil {
		return err
	}
	fmt.Println("eigenvalue  multiplicity")
	for slices.Reverse(values); len(values) > 0; {
		n := 1
		for n < len(values) && values[0]-values[n] < 1e-9 {
			n++
		}
		fmt.Printf("%10.6f  %d\n", math.Round(values[0]*1e6)/1e6+0, n) // +0 turns -0 into 0
		values = values[n:]
	}
	return nil
}

// indicator returns the function that is 1 on the identity's neighbours.
func indicator(g *groups.Group, elements []string) ([]complex128, error) {
	if len(elements) == 0 {
		for _, p := range g.Generators() {
			elements = append(elements, p.String())
		}
	}
	edges := make([]complex128, g.Order())
	for _, text := range elements {
		s, err := g.ParseElement(text)
		if err != nil {
			return nil, err
		}
		edges[s], edges[g.Inverse(s)] = 1, 1
	}
	return edges, nil
}

// eigenvalues returns all |G| of them, in increasing order. The adjacency matrix
// is similar to the blocks of the transform of edges, each repeated dim times.
func eigenvalues(g *groups.Group, edges []complex128) ([]float64, error) {
	c, err := gen.Circuit(context.Background(), g, gen.Options{})
	if err != nil {
		return nil, err
	}
	p, err := eval.Compile(c)
	if err != nil {
		return nil, err
	}
	blocks, err := p.Complex128(nil, edges)
	if err != nil {
		return nil, err
	}
	var values []float64
	for _, irrep := range c.Irreps {
		// The block A + iB is Hermitian, and the real symmetric matrix
		// [A -B; B A] has each of its eigenvalues twice.
		d := irrep.Dim
		doubled := mat.NewSymDense(2*d, nil)
		for at, z := range blocks[:d*d] {
			i, j := at/d, at%d
			doubled.SetSym(i, j, real(z))
			doubled.SetSym(d+i, d+j, real(z))
			doubled.SetSym(d+i, j, imag(z))
		}
		var eigen mat.EigenSym
		if !eigen.Factorize(doubled, false) {
			return nil, errors.New("the eigenvalues did not converge")
		}
		for pair := range slices.Chunk(eigen.Values(nil), 2) {
			values = append(values, slices.Repeat(pair[:1], d)...)
		}
		blocks = blocks[d*d:]
	}
	slices.Sort(values)
	return values, nil
}
