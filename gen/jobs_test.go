package gen_test

import (
	"bytes"
	"context"
	"errors"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/groupfft/circgen/circuit"
	"github.com/groupfft/circgen/eval"
	"github.com/groupfft/circgen/field"
	"github.com/groupfft/circgen/gen"
	"github.com/groupfft/circgen/groups"
	"github.com/groupfft/circgen/internal/circuittest"
	"github.com/groupfft/circgen/reps"
)

func TestConvolveIsTheGroupAlgebraProduct(t *testing.T) {
	for _, spec := range []string{"C1", "C12", "S4", "SL(2,5)", "C3 x Q8"} {
		overBothFields(t, spec, func(t *testing.T, g *groups.Group, f *field.Field) {
			n := g.Order()
			in, want := circuittest.Vector(f, 4, 2*n), make([]field.Elem, n)
			for x, a := range in[:n] {
				for y, b := range in[n:] {
					want[g.Mul(x, y)] = f.Add(want[g.Mul(x, y)], f.Mul(a, b))
				}
			}
			for _, method := range []gen.Method{gen.Auto, gen.Umans} {
				c := build(t, g, gen.Options{Field: f, Method: method, Transform: circuit.Convolve})
				if !circuittest.Equal(f, circuittest.Run(f, c.Main, in), want) {
					t.Errorf("%s differs from the direct sum", method)
				}
			}
		})
	}
}

func TestKeep(t *testing.T) {
	overBothFields(t, "S6", func(t *testing.T, g *groups.Group, f *field.Field) {
		keep := []string{"[5,1]", "[6]"}
		all, some := build(t, g, gen.Options{Field: f}), build(t, g, gen.Options{Field: f, Keep: keep})
		a := circuittest.Vector(f, 5, g.Order())
		spectrum := circuittest.Run(f, all.Main, a)
		if !circuittest.Equal(f, circuittest.Run(f, some.Main, a), spectrum[:26]) || 2*some.Main.Ops() > all.Main.Ops() {
			t.Fatalf("wrong values, or %d operations of %d", some.Main.Ops(), all.Main.Ops())
		}
		clear(spectrum[26:])
		all, some = build(t, g, gen.Options{Field: f, Transform: circuit.Inverse}), build(t, g, gen.Options{Field: f, Transform: circuit.Inverse, Keep: keep})
		if !circuittest.Equal(f, circuittest.Run(f, some.Main, spectrum[:26]), circuittest.Run(f, all.Main, spectrum)) {
			t.Error("the inverse does not take the other irreps as zero")
		}
	})
}

func TestBasisPinsEveryMethod(t *testing.T) {
	for _, spec := range []string{"A5", "S4", "C2 x A4", "C6"} {
		overBothFields(t, spec, func(t *testing.T, g *groups.Group, f *field.Field) {
			var file bytes.Buffer
			must(must(gen.Irreps(t.Context(), g, gen.Options{Field: f, Method: gen.Double}))(t).WriteTo(&file))(t)
			basis := must(reps.Read(&file, g, f))(t)
			for _, method := range []gen.Method{gen.Auto, gen.Umans, gen.Naive} {
				checkTransform(t, g, gen.Options{Field: f, Method: method, Basis: basis})
			}
		})
	}
}

func TestBasisNeedNotBeUnitary(t *testing.T) {
	const integral = `{"generators": ["(1,2)", "(1,2,3)"], "irreps": [
		{"matrices": [[[0,1],[1,0]], [[0,-1],[1,-1]]]}, {"matrices": [[[-1]], [[1]]]}, {"matrices": [[[1]], [[1]]]}]}`
	overBothFields(t, "S3", func(t *testing.T, g *groups.Group, f *field.Field) {
		basis := must(reps.Read(strings.NewReader(integral), g, f))(t)
		checkTransform(t, g, gen.Options{Field: f, Basis: basis})
		if _, err := gen.Circuit(t.Context(), group(t, "C6"), gen.Options{Field: f, Basis: basis}); err == nil {
			t.Error("a basis of another group was taken")
		}
	})
}

func TestOrderAndLabelsIgnoreTheMethod(t *testing.T) {
	for _, spec := range []string{"SL(2,3)", "C4 x C6", "C3 x S3", "A6"} {
		overBothFields(t, spec, func(t *testing.T, g *groups.Group, f *field.Field) {
			want := must(must(reps.New(g, f))(t).CharacterTable())(t)
			for _, method := range []gen.Method{gen.Auto, gen.Umans, gen.Single} {
				got := must(must(gen.Irreps(t.Context(), g, gen.Options{Field: f, Method: method}))(t).CharacterTable())(t)
				if !circuittest.Equal(f, slices.Concat(got.Values...), slices.Concat(want.Values...)) {
					t.Errorf("%s lists the irreps in another order", method)
				}
			}
		})
	}
}

func TestSameArgumentsSameCircuit(t *testing.T) {
	text := func(g *groups.Group) string {
		var b strings.Builder
		must(build(t, g, gen.Options{}).WriteTo(&b))(t)
		return b.String()
	}
	g := group(t, "PSL(2,11)")
	build(t, g, gen.Options{Method: gen.Umans})
	if text(g) != text(group(t, "PSL(2,11)")) {
		t.Error("the circuit depends on what was built before")
	}
}

func TestCancel(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	if _, err := gen.Circuit(ctx, group(t, "S7"), gen.Options{Progress: func(string) { cancel() }}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

// identityError returns the worst relative error in the identities that make a
// linear map a Fourier transform: F(1) = I, F(s*a) = F(s)F(a) for each generator
// s, and the inversion formula at the identity. The product is tested on a random
// vector, so the cost stays that of a few transforms.
func identityError(t *testing.T, g *groups.Group, c *circuit.Circuit) (worst float64) {
	program, n, rng := must(eval.Compile(c))(t), g.Order(), rand.New(rand.NewPCG(1, 1))
	run := func(a []complex128) []complex128 { return must(program.Complex128(nil, a))(t) }
	delta := func(s int) []complex128 {
		a := make([]complex128, n)
		a[s] = 1
		return run(a)
	}
	noise := func(n int) []complex128 {
		a := make([]complex128, n)
		for i := range a {
			a[i] = complex(rng.NormFloat64(), rng.NormFloat64()) / math.Sqrt2
		}
		return a
	}
	times := func(m, v []complex128) []complex128 {
		product := make([]complex128, len(v))
		for k, entry := range m[:len(v)*len(v)] {
			product[k/len(v)] += entry * v[k%len(v)]
		}
		return product
	}
	a := noise(n)
	fa, one, trace, at := run(a), delta(0), complex128(0), 0
	for _, r := range c.Irreps {
		for i := range r.Dim {
			trace, one[at+i*r.Dim+i] = trace+complex(float64(r.Dim), 0)*fa[at+i*r.Dim+i], one[at+i*r.Dim+i]-1
		}
		at += r.Dim * r.Dim
	}
	worst = cmplx.Abs(trace/complex(float64(n), 0) - a[0])
	for _, entry := range one {
		worst = max(worst, cmplx.Abs(entry))
	}
	for _, generator := range g.Generators() {
		s, _ := g.Index(generator)
		sa := make([]complex128, n)
		for x := range a {
			sa[g.Mul(s, x)] = a[x]
		}
		fs, fsa, at := delta(s), run(sa), 0
		for _, r := range c.Irreps {
			v := noise(r.Dim)
			left, right := times(fsa[at:], v), times(fs[at:], times(fa[at:], v))
			for i := range left {
				worst = max(worst, cmplx.Abs(left[i]-right[i])/math.Sqrt(float64(n*r.Dim)))
			}
			at += r.Dim * r.Dim
		}
	}
	return worst
}

func checkIdentities(t *testing.T, tolerance float64, specs ...string) {
	for _, spec := range specs {
		t.Run(spec, func(t *testing.T) {
			g := group(t, spec)
			worst := identityError(t, g, build(t, g, gen.Options{}))
			if t.Logf("relative error %.1e", worst); !(worst < tolerance) {
				t.Fail()
			}
		})
	}
}

func TestErrorStaysNearRounding(t *testing.T) {
	checkIdentities(t, 1e-13, "S9", "A7", "M11", "PSL(2,19)", "D1000", "AGL(1,101)")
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
