package gen_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/groupfft/circgen/circuit"
	"github.com/groupfft/circgen/field"
	"github.com/groupfft/circgen/gen"
	"github.com/groupfft/circgen/groups"
	"github.com/groupfft/circgen/internal/algebra/linalg"
	"github.com/groupfft/circgen/internal/dev/circuittest"
	"github.com/groupfft/circgen/internal/group/perm/gset"
	"github.com/groupfft/circgen/internal/synth/action"
	"github.com/groupfft/circgen/reps"
	"github.com/groupfft/circgen/sets"
)

// checkOnSet builds a transform, and checks F(g.a) = rho(g) F(a) on the generators,
// and the inverse. It returns the circuit and rho.
func checkOnSet(t *testing.T, s *sets.Set, f *field.Field) (*circuit.Circuit, [][]linalg.Matrix) {
	t.Helper()
	c, err := gen.OnSet(t.Context(), s, gen.Options{Field: f})
	if err != nil {
		t.Fatal(err)
	}
	inner := (*gset.Set)(s)
	rho := need(need(action.New(t.Context(), inner, f, func(string) {})).Matrices(t.Context(), inner.Group().Generators))
	a := randomOnSet(f, s.Size(), rand.New(rand.NewPCG(1, 2)))
	checkInverseOnSet(t, s, c, a)
	before := blocksOnSet(c, a)
	for k, g := range s.Generators() {
		for i, after := range blocksOnSet(c, movedOnSet(s, g, a)) {
			if !rho[i][k].Mul(before[i]).Within(1e-11, after) {
				t.Errorf("%v does not act on block %s by its matrix", g, c.Irreps[i].Label)
			}
		}
	}
	return c, rho
}

// checkAgainstWholeGroup holds labels, order, characters and multiplicities against
// the irreps of the whole group.
func checkAgainstWholeGroup(t *testing.T, s *sets.Set, c *circuit.Circuit, rho [][]linalg.Matrix) {
	t.Helper()
	f, g := c.Field, need(groups.FromDefinition(s.Definition()))
	whole, place := need(reps.New(g, f)), 0
	for i, r := range c.Irreps {
		for place < whole.Len() && whole.Label(place) != r.Label {
			place++
		}
		if place == whole.Len() || whole.Dim(place) != r.Dim*r.Type.Parts() {
			t.Fatalf("the group has no irrep %s of that size, in that order", r.Label)
		}
		// The traces of a long word's prefixes tell irreps apart.
		word, element, rng := linalg.Identity(f, whole.Dim(place)), 0, rand.New(rand.NewPCG(5, 6))
		for range 12 {
			k := rng.IntN(len(rho[i]))
			generator, _ := g.Index(s.Generators()[k])
			word, element = word.Mul(rho[i][k]), g.Mul(element, generator)
			want := linalg.FromDense(f, word.Cols, word.Cols, whole.Matrix(place, element)).Trace()
			if !linalg.Scalar(f, 1, word.Trace()).Within(1e-9, linalg.Scalar(f, 1, want)) {
				t.Fatalf("block %s has another character than on the whole group", r.Label)
			}
		}
		place++
	}
}

func TestSmallGroupsOnSets(t *testing.T) {
	for _, c := range []struct{ group, set, fields string }{
		{"()", "points", "F2"},
		{"(3,4)", "points", "F3"},
		{"C7", "subsets 3", "F8 prime"},
		{"C12", "subsets 2", "F13"},
		{"C3 x C4", "subsets 2", "F25"},
		{"C3^2", "subsets 2", "F4"},
		{"D12", "subsets 3", "F11 F13"}, // F11 does not split the rotations
		{"D13", "points", "F25 F53"},
		{"Q8", "subsets 2", "F3 F5"},
		{"Q16", "subsets 2", "F7"},
		{"SL(2,3)", "tuples 2", "F7"},
		{"SL(2,5)", "subsets 2", "F61"},
		{"Heis(3)", "subsets 2", "F4"},
		{"AGL(1,11)", "tuples 2", "F31"},
		{"(1,2,3,4,5,6,7), (2,3,5)(4,7,6)", "subsets 3", "F4"},
		{"S3 x S4", "tuples 2", "F5"},
		{"S3 wr S2", "subsets 3", "F5"},
		{"A5", "cosets (1,2,3,4,5)", "F11 F49"},
		{"A5", "tuples 3", "F19"},
		{"PSL(2,7)", "subsets 4", "F11"},
		{"PSL(2,11)", "subsets 3", "prime"},
	} {
		s := need(sets.Parse(c.group, c.set))
		for _, name := range strings.Fields("C R " + c.fields) {
			t.Run(fmt.Sprint(s, " over ", name), func(t *testing.T) {
				f, err := field.Parse(name)
				if err != nil {
					f = need(gen.SplittingPrimeOnSet(t.Context(), s))
				}
				transform, rho := checkOnSet(t, s, f)
				checkAgainstWholeGroup(t, s, transform, rho)
			})
		}
	}
}

func TestCosetsOfSymmetricGroupsAreInYoungsForm(t *testing.T) {
	for _, c := range [][2]string{{"S2", "()"}, {"S4", "()"}, {"S5", "(1,2,3,4,5), (2,3,5,4)"}, {"S5", "(1,2)(3,4)"}, {"S6", "(1,2), (1,3)(2,4), (1,3,5)(2,4,6)"}, {"S6", "A6"}} {
		g, s := need(groups.Parse(c[0])), need(sets.Parse(c[0], "cosets "+c[1]))
		for _, f := range []*field.Field{field.Complex(), need(field.Parse("F7"))} {
			t.Run(fmt.Sprint(s, " over ", f), func(t *testing.T) { checkYoungsForm(t, s, g, need(reps.New(g, f)), f) })
		}
	}
}

// The shapes are those of the permutation characters, which have closed forms here.
func TestLargeGroupsOnSets(t *testing.T) {
	for _, c := range []struct{ group, set, field, blocks string }{
		{"M24", "subsets 2", "C", "1_1:1 23_1:1 252_1:1"},
		{"M23", "points", "F13", "1_1:1 22_1:1"},
		{"A12", "tuples 2", "R", "1_1:1 11_1:2 54_1:1 55_1:1"},
		{"S12 x S12", "points", "C", "1_1:2 11_1:1 11_2:1"},
		{"C3 wr S8", "points", "prime", "1_1:1 7_1:1 8_1:1 8_2:1"},
		{"C2 wr S8", "orbit {1,3,5,7,9,11,13,15}", "C", "1_1:1 1_2:1 8_1:1 8_2:1 28_1:1 28_2:1 56_1:1 56_2:1 70_1:1"},
	} {
		s := need(sets.Parse(c.group, c.set))
		t.Run(s.String(), func(t *testing.T) {
			f, err := field.Parse(c.field)
			if err != nil {
				f = need(gen.SplittingPrimeOnSet(t.Context(), s))
			}
			transform, _ := checkOnSet(t, s, f)
			var blocks []string
			for _, r := range transform.Irreps {
				blocks = append(blocks, fmt.Sprint(r.Label, ":", r.Columns))
			}
			if got := strings.Join(blocks, " "); got != c.blocks {
				t.Errorf("the blocks are %s, want %s", got, c.blocks)
			}
		})
	}
}

func TestKeepOnSets(t *testing.T) {
	for _, c := range [][3]string{{"S9", "tuples 2", "[8,1] [7,2]"}, {"PSL(2,7)", "tuples 3", "3b 8a"}} {
		s, labels := need(sets.Parse(c[0], c[1])), strings.Fields(c[2])
		all, some := need(gen.OnSet(t.Context(), s, gen.Options{})), need(gen.OnSet(t.Context(), s, gen.Options{Keep: labels}))
		a := randomOnSet(all.Field, s.Size(), rand.New(rand.NewPCG(1, 2)))
		blocks, kept := blocksOnSet(all, a), blocksOnSet(some, a)
		for i, r := range some.Irreps {
			if !kept[i].Within(1e-12, blocks[slices.Index(all.Irreps, r)]) {
				t.Errorf("%v: block %s differs when it is kept", s, r.Label)
			}
		}
		back := need(gen.OnSet(t.Context(), s, gen.Options{Keep: labels, Transform: circuit.Inverse}))
		projected := circuittest.Run(all.Field, back.Main, circuittest.Run(all.Field, some.Main, a))
		for i, block := range blocksOnSet(all, projected) {
			want := linalg.New(all.Field, len(block.Rows), block.Cols)
			if slices.Contains(labels, all.Irreps[i].Label) {
				want = blocks[i]
			}
			if !block.Within(1e-12, want) {
				t.Errorf("%v: the projection is wrong in block %s", s, all.Irreps[i].Label)
			}
		}
		if len(some.Irreps) != len(labels) || some.Main.Ops() >= all.Main.Ops() {
			t.Errorf("%v: keeping %v gives %v in %d operations", s, labels, some.Irreps, some.Main.Ops())
		}
	}
}

func TestIrrepsOnSetAreWrittenAsInTheSample(t *testing.T) {
	var text strings.Builder
	if err := gen.WriteIrrepsOnSet(t.Context(), &text, need(sets.Parse("S3", "points")), gen.Options{Field: need(field.Parse("F7"))}); err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(string(need(os.ReadFile("../testdata/irreps/v1-s3-points-f7.json"))), text.String()); diff != "" {
		t.Error(diff)
	}
}

// Each of these subgroups' rounding errors goes into the next. They must add up, and not multiply.
func TestLongChainsStayAccurate(t *testing.T) {
	checkOnSet(t, need(sets.Parse("C3 wr S20", "points")), field.Real())
}

func TestRefusalsOnSets(t *testing.T) {
	over := func(name string) gen.Options { return gen.Options{Field: need(field.Parse(name))} }
	for _, c := range []struct {
		group, set string
		opt        gen.Options
		want       string
	}{
		{"S5", "points", gen.Options{Transform: circuit.Convolve}, "no convolution"},
		{"S5", "points", gen.Options{Method: gen.Triple}, "whole group"},
		{"S5", "points", gen.Options{Subgroups: "(1,2)"}, "whole group"},
		{"S5", "points", gen.Options{Keep: []string{"[3,2]"}}, "its labels are [5] [4,1]"},
		{"S30", "points", over("F29"), "characteristic 29 divides"},
		{"A5", "tuples 2", over("F7"), "F7^2"},
		{"C3 wr S8", "points", over("F11"), "F11^2"},
		{"M24", "subsets 11", over("F5"), "characteristic 5"},
		{"M24", "tuples 5", gen.Options{}, "too large"},
		{"S100000", "points", gen.Options{}, "limit"},
	} {
		_, err := gen.OnSet(t.Context(), need(sets.Parse(c.group, c.set)), c.opt)
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s on %s: got %v, want %q", c.group, c.set, err, c.want)
		}
	}
}
