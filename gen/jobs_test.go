package gen_test

import (
	"bytes"
	"context"
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/groupfft/circgen/circuit"
	"github.com/groupfft/circgen/field"
	"github.com/groupfft/circgen/gen"
	"github.com/groupfft/circgen/groups"
	"github.com/groupfft/circgen/internal/dev/circuittest"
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
		allAndSome := func(transform circuit.Transform) (all, some *circuit.Circuit) {
			opt := gen.Options{Field: f, Method: gen.Lift, Transform: transform} // auto takes the lift too, after a long search
			all = build(t, g, opt)
			opt.Keep = []string{"[5,1]", "[6]"}
			return all, build(t, g, opt)
		}
		all, some := allAndSome(circuit.Forward)
		a := circuittest.Vector(f, 5, g.Order())
		spectrum := circuittest.Run(f, all.Main, a)
		if !circuittest.Equal(f, circuittest.Run(f, some.Main, a), spectrum[:26]) || 2*some.Main.Ops() > all.Main.Ops() {
			t.Fatalf("wrong values, or %d operations of %d", some.Main.Ops(), all.Main.Ops())
		}
		clear(spectrum[26:])
		all, some = allAndSome(circuit.Inverse)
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
