package gen_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/groupfft/circgen/circuit"
	"github.com/groupfft/circgen/count"
	"github.com/groupfft/circgen/field"
	"github.com/groupfft/circgen/gen"
	"github.com/groupfft/circgen/groups"
	"github.com/groupfft/circgen/internal/dev/circuittest"
	"github.com/groupfft/circgen/reps"
)

var reals = field.Real()

func realData(n int) []field.Elem {
	random, a := rand.New(rand.NewPCG(1, 1)), make([]field.Elem, n)
	for i := range a {
		a[i] = field.FromComplex(complex(random.NormFloat64(), 0))
	}
	return a
}

// realDefiningSum returns the entries of the sums of a(g) r(g): of each block of
// left multiplication, the first column.
func realDefiningSum(set *reps.Set, a []field.Elem) (spectrum []field.Elem) {
	matrices := definingSum(reals, set, a)
	for r := range set.Len() {
		side, parts := set.Dim(r), set.Type(r).Parts()
		for i := 0; i < side; i += parts {
			for j := 0; j < side; j += parts {
				for part := range parts {
					spectrum = append(spectrum, matrices[(i+part)*side+j])
				}
			}
		}
		matrices = matrices[side*side:]
	}
	return spectrum
}

// checkReal holds a real circuit against the defining sum, and its inverse against it.
func checkReal(t *testing.T, g *groups.Group, opt gen.Options) *circuit.Circuit {
	t.Helper()
	opt.Field = reals
	forward, set := build(t, g, opt), must(gen.Irreps(t.Context(), g, opt))(t)
	for i, r := range forward.Irreps {
		if r.Label != set.Label(i) || r.Type != set.Type(i) || r.Dim*r.Type.Parts() != set.Dim(i) {
			t.Fatalf("the header has %v for irrep %s", r, set.Label(i))
		}
	}
	a := realData(g.Order())
	spectrum := circuittest.Run(reals, forward.Main, a)
	if !circuittest.Equal(reals, spectrum, realDefiningSum(set, a)) {
		t.Fatal("the circuit differs from the defining sum")
	}
	opt.Transform = circuit.Inverse
	if !circuittest.Equal(reals, circuittest.Run(reals, build(t, g, opt).Main, spectrum), a) {
		t.Fatal("the inverse does not undo the transform")
	}
	if err := count.CheckCalls(forward.Plan()); err != nil {
		t.Error(err)
	}
	return forward
}

func TestRealTransformsHaveHalfTheFlops(t *testing.T) {
	for _, spec := range []string{"C1", "C2", "C15", "C17", "C4 x C6", "S4", "D7", "Q16", "A4", "A5", "Heis(3)", "SL(2,3)", "Q8 x Q8", "AGL(1,7)"} {
		t.Run(spec, func(t *testing.T) {
			t.Parallel()
			g := group(t, spec)
			ops, flops := checkReal(t, g, gen.Options{}).Main.Ops(), count.Flops(build(t, g, gen.Options{}))
			if 10*ops > 6*flops {
				t.Errorf("%d operations, for %d flops over C", ops, flops)
			}
		})
	}
}

func TestRealTransformsByEveryMethod(t *testing.T) {
	for method, specs := range map[gen.Method][]string{
		gen.Naive: {"SL(2,3)"}, gen.Umans: {"S4"}, gen.Single: {"A5"}, gen.Prime: {"Q12"},
		gen.Double: {"A5"}, gen.Triple: {"SL(2,5)"}, gen.Lift: {"PSL(2,7)"}, gen.Torus: {"SL(2,5)", "PSL(2,7)"},
	} {
		for _, spec := range specs {
			t.Run(string(method)+"/"+spec, func(t *testing.T) {
				t.Parallel()
				checkReal(t, group(t, spec), gen.Options{Method: method})
			})
		}
	}
}

func TestRealTransformsKeepYoungsForm(t *testing.T) {
	g := group(t, "S4")
	a := realData(g.Order())
	want := circuittest.Run(reals, build(t, g, gen.Options{}).Main, a)
	for _, method := range []gen.Method{gen.Auto, gen.Prime, gen.Triple} {
		if c := build(t, g, gen.Options{Field: reals, Method: method}); !circuittest.Equal(reals, circuittest.Run(reals, c.Main, a), want) {
			t.Errorf("%s gives another basis than over C", method)
		}
	}
}

// These lengths have split radix in lanes, twiddled passes, nested forms, and a prime that is padded.
func TestRealCyclicTransformsAreHalfOfTheComplexOnes(t *testing.T) {
	for _, n := range []int{256, 1000, 2038, 8192} {
		g, a := group(t, fmt.Sprint("C", n)), realData(n)
		overC, overR := build(t, g, gen.Options{}), build(t, g, gen.Options{Field: reals})
		var want []field.Elem
		for k, y := range circuittest.Run(overC.Field, overC.Main, a)[:n/2+1] {
			want = append(want, field.FromComplex(complex(real(y.Complex()), 0)))
			if 2*k%n != 0 {
				want = append(want, field.FromComplex(complex(imag(y.Complex()), 0)))
			}
		}
		if !circuittest.Equal(reals, circuittest.Run(reals, overR.Main, a), want) {
			t.Errorf("C%d is not the first half of the complex spectrum", n)
		}
		if ops, flops := overR.Main.Ops(), count.Flops(overC); 2*ops > flops {
			t.Errorf("C%d has %d operations, for %d flops over C", n, ops, flops)
		}
	}
}

func TestRealPowersOfTwoReachSplitRadixInFewCalls(t *testing.T) {
	for _, n := range []int{8, 64, 1024, 16384} {
		c := build(t, group(t, fmt.Sprint("C", n)), gen.Options{Field: reals})
		if splitRadix := 2*n*(bits.Len(uint(n))-1) - 4*n + 6; c.Main.Ops() > splitRadix {
			t.Errorf("C%d has %d operations, and real split radix %d", n, c.Main.Ops(), splitRadix)
		}
		if c.Main.Network != nil && len(c.Main.Network.Calls) > 4 {
			t.Errorf("the last pass of C%d is cut into %d calls", n, len(c.Main.Network.Calls))
		}
	}
}

func TestAWideRealTransformHasLanes(t *testing.T) {
	c := build(t, group(t, "C256"), gen.Options{Field: reals})
	if c.Main.Network == nil {
		t.Error("it is one kernel, which fills no vector")
	}
	if splitRadix := 2*256*8 - 4*256 + 6; c.Main.Ops() > splitRadix {
		t.Errorf("it has %d operations, and real split radix %d", c.Main.Ops(), splitRadix)
	}
}

func TestRealConvolution(t *testing.T) {
	for _, spec := range []string{"C12", "S4", "SL(2,5)", "Heis(3)"} {
		g := group(t, spec)
		n := g.Order()
		in, want := realData(2*n), make([]field.Elem, n)
		for x := range n {
			for y := range n {
				want[g.Mul(x, y)] = reals.Add(want[g.Mul(x, y)], reals.Mul(in[x], in[n+y]))
			}
		}
		c := build(t, g, gen.Options{Field: reals, Transform: circuit.Convolve})
		if !circuittest.Equal(reals, circuittest.Run(reals, c.Main, in), want) {
			t.Errorf("wrong convolution on %s", spec)
		}
	}
}

func TestRealKeep(t *testing.T) {
	g := group(t, "SL(2,3)") // it has irreps of all three types
	whole, a := build(t, g, gen.Options{Field: reals}), realData(g.Order())
	spectrum, start := circuittest.Run(reals, whole.Main, a), 0
	sum := make([]field.Elem, len(a))
	for _, r := range whole.Irreps {
		opt := gen.Options{Field: reals, Keep: []string{r.Label}}
		kept, block := build(t, g, opt), spectrum[start:][:r.Len()]
		if !circuittest.Equal(reals, circuittest.Run(reals, kept.Main, a), block) || kept.Main.Ops() >= whole.Main.Ops() {
			t.Errorf("keeping %s gives other values, or saves nothing", r.Label)
		}
		opt.Transform = circuit.Inverse
		for i, x := range circuittest.Run(reals, build(t, g, opt).Main, block) {
			sum[i] = reals.Add(sum[i], x)
		}
		start += r.Len()
	}
	if !circuittest.Equal(reals, sum, a) {
		t.Error("the isotypic parts do not add up to the data")
	}
	_, err := gen.Circuit(t.Context(), g, gen.Options{Field: reals, Keep: []string{"1c"}})
	if err == nil || !strings.Contains(err.Error(), "its labels are 1a 1b 2a") {
		t.Errorf("the dropped conjugate was kept: %v", err)
	}
}

func TestRealGivenBasis(t *testing.T) {
	for _, spec := range []string{"SL(2,5)", "Heis(3)"} {
		g := group(t, spec)
		c := checkReal(t, g, gen.Options{Method: gen.Single, Basis: must(reps.New(g, reals))(t)})
		if c.Basis != circuit.BasisGiven {
			t.Errorf("the header's basis is %q", c.Basis)
		}
	}
	root := math.Sqrt(3) / 2
	for spec, file := range map[string]string{
		// This one is not orthogonal.
		"S3": `{"generators": ["(1,2)", "(1,2,3)"], "irreps": [{"matrices": [[[1]], [[1]]]},
			{"matrices": [[[-1]], [[1]]]}, {"matrices": [[[0,1],[1,0]], [[0,-1],[1,-1]]]}]}`,
		// This one has the conjugate of the irrep that is kept.
		"C3": fmt.Sprintf(`{"generators": ["(1,2,3)"], "irreps": [{"matrices": [[[1]]]}, {"matrices": [[[-0.5,%v],[%v,-0.5]]]}]}`, -root, root),
	} {
		g := group(t, spec)
		checkReal(t, g, gen.Options{Basis: must(reps.Read(strings.NewReader(file), g, reals))(t)})
	}
}

func TestRealAndComplexBasesDoNotMix(t *testing.T) {
	g := group(t, "A4")
	for _, fields := range [][2]*field.Field{{reals, field.Complex()}, {field.Complex(), reals}} {
		opt := gen.Options{Field: fields[0], Basis: must(reps.New(g, fields[1]))(t)}
		if _, err := gen.Circuit(t.Context(), g, opt); err == nil || !strings.Contains(err.Error(), "another group or field") {
			t.Errorf("a basis over %s for a circuit over %s: %v", fields[1], fields[0], err)
		}
	}
}

func TestRealFormCanBeCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var stages []string
	_, err := gen.Circuit(ctx, group(t, "A4"), gen.Options{Field: reals, Progress: func(stage string) {
		if stages = append(stages, stage); stage == "taking the real form" {
			cancel()
		}
	}})
	if !errors.Is(err, context.Canceled) || !slices.Contains(stages, "taking the real form") {
		t.Errorf("got %v after the stages %q", err, stages)
	}
}

func ExampleCircuit_real() {
	g, _ := groups.Parse("SL(2,3)")
	c, _ := gen.Circuit(context.Background(), g, gen.Options{Field: field.Real()})
	for _, r := range c.Irreps {
		fmt.Printf("%s: %d by %d over %s\n", r.Label, r.Dim, r.Dim, r.Type)
	}
	// Output:
	// 1a: 1 by 1 over R
	// 1b: 1 by 1 over C
	// 2a: 2 by 2 over C
	// 2c: 1 by 1 over H
	// 3a: 3 by 3 over R
}
