package main

import (
	"log"
	"math"
	"testing"

	"github.com/groupfft/circgen/groups"
)

// Five cards are shuffled by swapping the top card with a random one.
func Example() {
	if err := report("S5", []string{"(1,2)", "(1,3)", "(1,4)", "(1,5)"}, 8); err != nil {
		log.Fatal(err)
	}
	// Output:
	// step  total variation
	//    1  0.958333
	//    2  0.858333
	//    3  0.616333
	//    4  0.501133
	//    5  0.408653
	//    6  0.316333
	//    7  0.267489
	//    8  0.216739
}

func TestDistancesMatchTheWalkItself(t *testing.T) {
	for _, name := range []string{"S5", "SL(2,3)", "C7 x D4", "PSL(2,7)"} {
		g, err := groups.Parse(name)
		if err != nil {
			t.Fatal(err)
		}
		step, err := lazyStep(g, nil)
		if err != nil {
			t.Fatal(err)
		}
		got, err := distancesFromUniform(g, step, 15)
		if err != nil || len(got) != 15 {
			t.Fatal(got, err)
		}
		walk := step
		for k, distance := range got {
			want, next := 0.0, make([]complex128, g.Order())
			for x, p := range walk {
				want += math.Abs(real(p)-1/float64(g.Order())) / 2
				for y, q := range step {
					if q != 0 {
						next[g.Mul(x, y)] += p * q
					}
				}
			}
			if math.Abs(distance-want) > 1e-12 {
				t.Errorf("%s, step %d: distance %v, want %v", name, k+1, distance, want)
			}
			walk = next
		}
	}
}
