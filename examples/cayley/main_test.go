package main

import (
	"log"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/groupfft/circgen/groups"
)

// The graph of the permutohedron: its second eigenvalue is 1 + sqrt(2).
func Example() {
	if err := report("S4", []string{"(1,2)", "(2,3)", "(3,4)"}); err != nil {
		log.Fatal(err)
	}
	// Output:
	// eigenvalue  multiplicity
	//   3.000000  1
	//   2.414214  3
	//   1.732051  2
	//   1.000000  3
	//   0.414214  3
	//  -0.414214  3
	//  -1.000000  3
	//  -1.732051  2
	//  -2.414214  3
	//  -3.000000  1
}

func TestEigenvaluesMatchTheAdjacencyMatrix(t *testing.T) {
	for _, name := range []string{"A5", "SL(2,3)", "C7 x D4", "PSL(2,7)"} {
		g, err := groups.Parse(name)
		if err != nil {
			t.Fatal(err)
		}
		edges, err := indicator(g, nil)
		if err != nil {
			t.Fatal(err)
		}
		got, err := eigenvalues(g, edges)
		if err != nil {
			t.Fatal(err)
		}
		adjacency := mat.NewSymDense(g.Order(), nil)
		for s, edge := range edges {
			for x := 0; x < g.Order() && edge != 0; x++ {
				adjacency.SetSym(x, g.Mul(s, x), 1)
			}
		}
		var eigen mat.EigenSym
		if !eigen.Factorize(adjacency, false) || !floats.EqualApprox(got, eigen.Values(nil), 1e-10) {
			t.Errorf("%s: eigenvalues %v, want %v", name, got, eigen.Values(nil))
		}
	}
}
