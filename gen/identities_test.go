package gen_test

import (
	"math"
	"slices"
	"testing"

	"github.com/groupfft/circgen/circuit"
	"github.com/groupfft/circgen/eval"
	"github.com/groupfft/circgen/gen"
	"github.com/groupfft/circgen/verify"
)

// checkIdentities verifies default circuits that are too large for the defining sum.
func checkIdentities(t *testing.T, tolerance float64, specs ...string) {
	for _, spec := range specs {
		t.Run(spec, func(t *testing.T) {
			report := must(verify.Circuit(t.Context(), build(t, group(t, spec), gen.Options{}), verify.Options{}))(t)
			if t.Logf("relative error %.1e", report.RelativeError); !(report.RelativeError < tolerance) {
				t.Fail()
			}
		})
	}
}

func TestErrorStaysNearRounding(t *testing.T) {
	checkIdentities(t, 1e-13, "S9", "A7", "PSL(2,19)", "D1000")
}

// The constant matrices of these circuits are large enough for nested Strassen products.
func TestNestedProductsInTransforms(t *testing.T) {
	g := group(t, "PSL(2,17)")
	for _, transform := range []circuit.Transform{circuit.Forward, circuit.Inverse} {
		c := build(t, g, gen.Options{Field: fieldFor(t, g, "prime"), Method: gen.Single, Transform: transform})
		must(verify.Circuit(t.Context(), c, verify.Options{}))(t)
	}
}

func TestInverseOfNestedInputOrder(t *testing.T) {
	g := group(t, "S9")
	a := make([]float64, g.Order())
	for i := range a {
		a[i] = math.Sin(float64(i * i))
	}
	back := a
	for _, transform := range []circuit.Transform{circuit.Forward, circuit.Inverse} {
		back = must(must(eval.Compile(build(t, g, gen.Options{Transform: transform})))(t).Float64(nil, back))(t)
	}
	if !slices.EqualFunc(a, back, func(x, y float64) bool { return math.Abs(x-y) < 1e-13 }) {
		t.Error("the inverse does not undo the transform")
	}
}
