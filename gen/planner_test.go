package gen_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"pgregory.net/rapid"

	"github.com/groupfft/circgen/count"
	"github.com/groupfft/circgen/gen"
	"github.com/groupfft/circgen/groups"
)

// relabelled returns g on shuffled points, from random generators.
func relabelled(t tester, g *groups.Group, seed uint64) *groups.Group {
	rng := rand.New(rand.NewPCG(seed, 0))
	name := rng.Perm(g.Degree())
	var generators []groups.Perm
	for {
		moved := make(groups.Perm, g.Degree())
		for point, image := range g.Element(rng.IntN(g.Order())) {
			moved[name[point]] = name[image]
		}
		generators = append(generators, moved)
		if h := must(groups.FromGenerators(generators...))(t); h.Order() == g.Order() {
			return h
		}
	}
}

func TestRandomGroups(t *testing.T) {
	anyGroup := rapid.Custom(func(t *rapid.T) *groups.Group {
		points := rapid.Permutation([]int{0, 1, 2, 3, 4, 5, 6, 7})
		power := func(label string) groups.Perm {
			p, q := points.Draw(t, label), groups.Perm{0, 1, 2, 3, 4, 5, 6, 7}
			for range rapid.IntRange(1, 6).Draw(t, "exponent") {
				for i := range q {
					q[i] = p[q[i]]
				}
			}
			return q
		}
		return must(groups.FromGenerators(power("x"), power("y")))(t)
	}).Filter(func(g *groups.Group) bool { return g.Order() > 4 && g.Order() < 400 })
	for seed := range 12 {
		g, name := anyGroup.Example(seed), []string{"C", "prime"}[seed%2]
		t.Run(g.Name()+"/"+name, func(t *testing.T) {
			t.Parallel()
			f := fieldFor(t, g, name)
			checkTransform(t, g, gen.Options{Field: f})
			checkTransform(t, g, gen.Options{Field: f, Method: gen.Umans})
		})
	}
}

func TestPlannerWorksFromStructure(t *testing.T) {
	checkRelabelled(t, "S5", "D30", "C2 x A4", "C60", "Heis(5)")
}

func checkRelabelled(t *testing.T, specs ...string) {
	for _, spec := range specs {
		named := ops(t, spec, gen.Options{})
		for seed := range uint64(2) {
			if got := build(t, relabelled(t, group(t, spec), seed), gen.Options{}).Main.Ops(); 10*got > 11*named {
				t.Errorf("%s: %d operations by name, %d from random generators", spec, named, got)
			}
		}
	}
}

func TestSupersolvableGroupsMeetBaumsBound(t *testing.T) {
	checkBaum(t, "D97", "D512", "Heis(7)", "AGL(1,19)", "Q256", "C3 wr C3", "(C2 wr C2) wr C2")
}

func checkBaum(t *testing.T, specs ...string) {
	for _, spec := range specs {
		g := group(t, spec)
		n := float64(g.Order())
		if got := build(t, g, gen.Options{}).Main.Ops(); float64(got) > 8.5*n*math.Log2(n) {
			t.Errorf("%s: %d operations", spec, got)
		}
	}
}

func TestPublishedCountsAreBeaten(t *testing.T) {
	for spec, maslen := range map[string]int{"S5": 1956, "S6": 17352, "S7": 169132, "S8": 1799348} {
		if got := ops(t, spec, gen.Options{}); 10*got > 7*maslen {
			t.Errorf("%s: %d operations, Maslen has %d", spec, got, maslen)
		}
	}
	for spec, fftw := range map[string]int{"C64": 1160, "C97": 4964, "C360": 12876, "C4096": 174592} {
		if got := count.Of(build(t, group(t, spec), gen.Options{})).Flops; got > fftw {
			t.Errorf("%s: %d flops, FFTW has %d", spec, got, fftw)
		}
	}
}

func TestProductsGoByRowsAndColumns(t *testing.T) {
	plan := build(t, group(t, "A6 x C35"), gen.Options{}).Plan()
	if plan.Method != "product" || len(plan.Children) != 2 || plan.OwnOps() != 0 {
		t.Fatalf("the top step is %s, with %d operations of its own", plan.Method, plan.OwnOps())
	}
	for _, factor := range plan.Children {
		if factor.Calls*factor.Order != plan.Order {
			t.Errorf("%d calls to the factor of order %d", factor.Calls, factor.Order)
		}
	}
}

func BenchmarkCircuit(b *testing.B) {
	for _, spec := range []string{"M11", "S10", "PSL(2,31)", "C1048576", "M12", "A10", "S12", "M22", "PSL(2,101)"} {
		b.Run(spec, func(b *testing.B) {
			for b.Loop() {
				must(gen.Circuit(b.Context(), group(b, spec), gen.Options{}))(b)
			}
		})
	}
}
