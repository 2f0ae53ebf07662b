package groups_test

import (
	"fmt"
	"log"
	"slices"
	"testing"

	"github.com/groupfft/circgen/groups"
)

func ExampleParse() {
	g, err := groups.Parse("Sym(3)")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(g, "has order", g.Order())
	for i, p := range g.Elements() {
		fmt.Println(i, []int(p), p)
	}
	// Output:
	// S3 has order 6
	// 0 [0 1 2] ()
	// 1 [0 2 1] (2,3)
	// 2 [1 0 2] (1,2)
	// 3 [1 2 0] (1,2,3)
	// 4 [2 0 1] (1,3,2)
	// 5 [2 1 0] (1,3)
}

func ExampleFromGenerators() {
	g, err := groups.FromGenerators(groups.Perm{1, 2, 3, 0}, groups.Perm{2, 1, 0})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(g.Order(), g.Generators())
	// Output: 8 [(1,2,3,4) (1,3)]
}

func TestPositionsFollowComposition(t *testing.T) {
	for _, spec := range []string{"S4", "D7", "Q8 x C3", "../testdata/groups/triangle.csv"} {
		g, err := groups.Parse(spec)
		if err != nil {
			t.Fatal(err)
		}
		for i, p := range g.Elements() {
			for j, q := range g.Elements() {
				for x, y := range q {
					q[x] = p[y]
				}
				if k, ok := g.Index(q); !ok || k != g.Mul(i, j) || slices.IsSorted(q) != (j == g.Inverse(i)) {
					t.Fatalf("%s: the product of %d and %d is at %d, not %d", spec, i, j, k, g.Mul(i, j))
				}
			}
			for _, text := range []string{p.String(), fmt.Sprint([]int(p))} {
				if k, err := g.ParseElement(text); err != nil || k != i {
					t.Fatalf("%s: %s is at %d, %v; want %d", spec, text, k, err, i)
				}
			}
		}
	}
}

func TestNonPermutationsAreRefused(t *testing.T) {
	g, err := groups.Parse("S3")
	if err != nil {
		t.Fatal(err)
	}
	for _, p := range []groups.Perm{{0, 0, 1}, {1, 2, 3}, {-1, 0, 1}, {0, 1, 1 << 32}} {
		if _, err := groups.FromGenerators(p); err == nil {
			t.Errorf("%v generates a group", p)
		}
		if i, ok := g.Index(p); ok {
			t.Errorf("%v is at position %d", p, i)
		}
	}
	if _, err := g.ParseElement("(1,2), (2,3)"); err == nil {
		t.Error("two elements are read as one")
	}
}
