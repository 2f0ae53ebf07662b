package cyclic

import (
	"testing"

	"github.com/groupfft/circgen/field"
	"github.com/groupfft/circgen/internal/dev/circuittest"
)

// A nesting for speed must compute post * diagonal * pre, with no more operations.
func TestNestingKeepsValuesAndCounts(t *testing.T) {
	prime, err := field.Parse("F23041") // 23040 is 512 * 45
	if err != nil {
		t.Fatal(err)
	}
	for _, f := range []*field.Field{field.Complex(), prime} {
		for _, shape := range [][]int{{64}, {256}, {360}, {3, 32, 64}, {2, 2, 2, 2, 2, 2, 2, 2, 2, 2}} {
			got, p := Grid(f, shape...), plansFor(f, FewestOps)
			p.Lock()
			plain := p.grid(shape).form()
			want := p.chain("plain", plain.pre, p.diagonal(plain.diag), plain.post)
			p.Unlock()
			x := circuittest.Vector(f, 1, got.Inputs)
			if err := got.Check(f); err != nil || !circuittest.Equal(f, circuittest.Run(f, got, x), circuittest.Run(f, want, x)) {
				t.Errorf("%v over %s: wrong values; %v", shape, f, err)
			}
			if got.Ops() > want.Ops() {
				t.Errorf("%v over %s: %d operations, against %d", shape, f, got.Ops(), want.Ops())
			}
		}
	}
}

func TestRotatedPassesSaveOperations(t *testing.T) {
	for _, f := range []*field.Field{field.Complex(), leastField(t, 32*9*125)} {
		for _, n := range []int{288, 450, 1000} {
			got, p := Block(f, n), plansFor(f, FewestOps)
			p.Lock()
			plain := p.transform(n).best.closed()
			p.Unlock()
			if checkTransform(t, f, got); got.Ops() >= plain.Ops() {
				t.Errorf("%d over %s: %d operations, against %d", n, f, got.Ops(), plain.Ops())
			}
		}
	}
}
