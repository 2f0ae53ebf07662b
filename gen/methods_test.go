package gen_test

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/groupfft/circgen/circuit"
	"github.com/groupfft/circgen/field"
	"github.com/groupfft/circgen/gen"
	"github.com/groupfft/circgen/groups"
	"github.com/groupfft/circgen/internal/dev/circuittest"
)

var applies = map[gen.Method][]string{
	gen.Auto:   {"C1", "S2", "C30", "C3 x C8", "(1,2)(3,4,5), (6,7)", "D10", "Q16", "S5", "SL(2,5)", "Heis(3)", "S3 x A4", "C3 wr S3", "PSL(2,7)"},
	gen.Umans:  {"C1", "C18", "Q8", "S5", "SL(2,5)", "PSL(2,8)"},
	gen.Naive:  {"C1", "C6", "S4", "A5"},
	gen.Single: {"C7", "S5", "SL(2,3)", "PSL(2,7)"},
	gen.Prime:  {"C31", "C2^3", "D9", "S4", "GL(2,3)", "AGL(1,7)"},
	gen.Double: {"C6", "Q8", "S4", "A5", "PSL(2,7)"},
	gen.Triple: {"Q8", "S4", "A5", "SL(2,5)", "PSL(2,8)", "ASL(2,4)"},
	gen.Torus:  {"SL(2,5)", "PSL(2,7)"},
	gen.Lift:   {"C7", "C101", "C12", "C2^3", "AGL(1,19)", "D12", "S6", "GL(2,3)", "A5", "A4 x S3"},

	gen.Monomial: {"D12", "Q16", "Heis(3)", "S4", "C2 wr S4"},
}

func TestEveryMethodIsTheDefiningSumAndNoneBeatsAuto(t *testing.T) {
	for method, specs := range applies {
		t.Run(string(method), func(t *testing.T) {
			for _, spec := range specs {
				overBothFields(t, spec, func(t *testing.T, g *groups.Group, f *field.Field) {
					c := checkTransform(t, g, gen.Options{Field: f, Method: method})
					if method == gen.Auto {
						return
					}
					if top := c.Plan().Method; method != gen.Umans && top != string(method) {
						t.Errorf("the top step is %s", top)
					}
					if f.Char() != 0 {
						return
					}
					if auto := ops(t, spec, gen.Options{}); auto > c.Main.Ops() {
						t.Errorf("it takes %d operations, and auto %d", c.Main.Ops(), auto)
					}
				})
			}
		})
	}
}

func TestFieldsThatSplitNoMoreThanTheGroup(t *testing.T) {
	const order21 = "(1,2,3,4,5,6,7), (2,3,5)(4,7,6)"
	for _, c := range [][2]string{{"Q8", "F3"}, {order21, "F4"}, {"S5", "F7"}, {"A5", "F11"}, {"D15", "F29"}, {"SL(2,5)", "F7^2"}, {"Heis(3)", "F2^2"}, {"PSL(2,7)", "F11"}, {"C13", "F18446744073709551557^12"}} {
		for _, method := range []gen.Method{gen.Auto, gen.Umans, gen.Single, gen.Lift, gen.Naive} {
			t.Run(c[0]+"/"+c[1]+"/"+string(method), func(t *testing.T) {
				t.Parallel()
				g := group(t, c[0])
				checkTransform(t, g, gen.Options{Field: fieldFor(t, g, c[1]), Method: method})
			})
		}
	}
}

func TestTwoSubgroupsAreFoundAmongThoseThatTheFieldSplits(t *testing.T) {
	// F11 splits A5, but neither A4 nor C3.
	for _, method := range []gen.Method{gen.Double, gen.Triple} {
		g := group(t, "A5")
		if top := checkTransform(t, g, gen.Options{Field: fieldFor(t, g, "F11"), Method: method}).Plan(); top.Method != string(method) || top.Subgroups[0] == 12 {
			t.Errorf("the top step is %s on %v", top.Method, top.Subgroups)
		}
	}
}

// calls returns how often one run of the top step calls a transform in each role.
func calls(plan *circuit.Plan) map[string]int {
	byRole := map[string]int{}
	for _, child := range plan.Children {
		byRole[child.Role] += child.Calls
	}
	return byRole
}

func TestCallsAreThoseOfTheTheorems(t *testing.T) {
	const a4, c5 = "(1,2,3), (2,3,4)", "(1,2,3,4,5)"
	for _, c := range []struct {
		spec      string
		method    gen.Method
		subgroups string
		orders    []int
		calls     map[string]int
	}{
		{"A5", gen.Single, a4, []int{12}, map[string]int{"H": 5}},
		{"A5", gen.Lift, c5, []int{5}, map[string]int{"H": 12}},
		{"A4", gen.Prime, "(1,2)(3,4), (1,3)(2,4)", []int{4}, map[string]int{"H": 3}},
		{"A5", gen.Double, a4 + ";" + c5, []int{12, 5, 1}, map[string]int{"H": 5, "K": 12}},
		{"S4", gen.Double, "(1,2,3), (1,2); (1,2,3,4), (1,3)", []int{6, 8, 2}, map[string]int{"H": 4, "K": 6}},
		// |K/N| H-transforms; 6 labels, as each orbit has 3 of its own height: 6|K/N| inverse N-transforms and 6 K-transforms.
		{"S4", gen.Triple, "(1,2,3), (2,3,4); (1,2,3,4), (1,3)", []int{12, 8, 4}, map[string]int{"H": 2, "N": 12, "K": 6}},
	} {
		overBothFields(t, c.spec, func(t *testing.T, g *groups.Group, f *field.Field) {
			plan := checkTransform(t, g, gen.Options{Field: f, Method: c.method, Subgroups: c.subgroups}).Plan()
			if diff := cmp.Diff(c.calls, calls(plan)) + cmp.Diff(c.orders, plan.Subgroups); diff != "" {
				t.Errorf("%s: %s", c.method, diff)
			}
		})
	}
}

func TestTripleWithNonAbelianNormalSubgroup(t *testing.T) {
	// N = S3 x S3, whose irreps H and K both move.
	const n = "(1,2,3), (1,2), (4,5,6), (4,5), "
	const g = n + "(1,4)(2,5)(3,6), (7,8,9), (7,8)"
	overBothFields(t, g, func(t *testing.T, g *groups.Group, f *field.Field) {
		opt := gen.Options{Field: f, Method: gen.Triple, Subgroups: n + "(1,4)(2,5)(3,6), (7,8,9); " + n + "(1,4)(2,5)(3,6)(7,8)"}
		if plan := checkTransform(t, g, opt).Plan(); plan.Subgroups[2] != 36 || calls(plan)["N"] < 12 {
			t.Errorf("subgroups %v, calls %v", plan.Subgroups, calls(plan))
		}
	})
}

func TestTranslatesCoverWhatHKMisses(t *testing.T) {
	overBothFields(t, "A5", func(t *testing.T, g *groups.Group, f *field.Field) {
		plan := checkTransform(t, g, gen.Options{Field: f, Method: gen.Triple, Subgroups: "(1,2,3), (1,2)(4,5); (1,2,3,4,5)"}).Plan()
		if plan.Translates < 2 || calls(plan)["H"] != 10 {
			t.Errorf("%d translates and calls %v; each of the 10 cosets of H belongs to one", plan.Translates, calls(plan))
		}
	})
}

func TestStructureSearchFindsBorelAndUnipotent(t *testing.T) {
	for spec, q := range map[string]int{"PSL(2,8)": 8, "PSL(2,13)": 13, "PSL(2,17)": 17} {
		g := group(t, spec)
		s := build(t, relabelled(t, g, 1), gen.Options{Method: gen.Triple}).Plan().Subgroups
		if want := g.Order() / (q + 1) * q; s[0]*s[1]/s[2] < want {
			t.Errorf("%s: subgroups %v, but |BU| = %d", spec, s, want)
		}
	}
}

func TestTwoSubgroupsAreTakenBelowTheTopOnlyWhereThePaperDoes(t *testing.T) {
	for _, method := range []gen.Method{gen.Double, gen.Triple} {
		for _, child := range build(t, group(t, "C2^6"), gen.Options{Method: method}).Plan().Children {
			if child.Method != "prime" && child.Method != "trivial" {
				t.Errorf("%s takes %s on an abelian subgroup", method, child.Method)
			}
		}
		opt := gen.Options{Method: method, Subgroups: "(1,2,3), (1,2,3,4,5); (1,2,3,4,5,6)"}
		if h := build(t, group(t, "S6"), opt).Plan().Children[0]; h.Order != 60 || h.Method != string(method) {
			t.Errorf("%s takes %s on the subgroup of order %d", method, h.Method, h.Order)
		}
	}
}

func TestEpsMovesTheRule(t *testing.T) {
	for eps, want := range map[float64]string{0.1: "triple", 1: "single"} {
		if got := build(t, group(t, "A5"), gen.Options{Method: gen.Umans, Eps: eps}).Plan().Method; got != want {
			t.Errorf("eps %v takes %s, want %s", eps, got, want)
		}
	}
}

func TestStrassen(t *testing.T) {
	overBothFields(t, "A6", func(t *testing.T, g *groups.Group, f *field.Field) {
		for matmul, fast := range map[gen.MatMul]bool{gen.MatMulStrassen: true, gen.MatMulNaive: false} {
			if omega := checkTransform(t, g, gen.Options{Field: f, Method: gen.Triple, MatMul: matmul}).Omega; (omega < 3) != fast {
				t.Errorf("%s records omega = %v", matmul, omega)
			}
		}
	})
}

func TestSymmetricGroupsKeepYoungsFormUnderEveryMethod(t *testing.T) {
	overBothFields(t, "S5", func(t *testing.T, g *groups.Group, f *field.Field) {
		a := circuittest.Vector(f, 3, g.Order())
		want := circuittest.Run(f, build(t, g, gen.Options{Field: f}).Main, a)
		for method := range applies {
			if method == gen.Torus || method == gen.Monomial { // neither applies to S5 on five points
				continue
			}
			if !circuittest.Equal(f, circuittest.Run(f, build(t, g, gen.Options{Field: f, Method: method}).Main, a), want) {
				t.Errorf("%s gives another basis", method)
			}
		}
	})
}

func TestAMethodWithoutATowerKeepsYoungsForm(t *testing.T) {
	overBothFields(t, "S4", func(t *testing.T, g *groups.Group, f *field.Field) {
		a := circuittest.Vector(f, 3, g.Order())
		want := circuittest.Run(f, build(t, g, gen.Options{Field: f}).Main, a)
		if !circuittest.Equal(f, circuittest.Run(f, build(t, g, gen.Options{Field: f, Method: gen.Torus}).Main, a), want) {
			t.Error("S4 as PGL(2,3) has another basis")
		}
	})
}

func TestRefusals(t *testing.T) {
	for _, c := range []struct {
		spec, field, word string
		opt               gen.Options
	}{
		{"A5", "C", "prime index", gen.Options{Method: gen.Prime}},
		{"C8", "C", "does not apply", gen.Options{Method: gen.Triple}},
		{"C1", "C", "trivial", gen.Options{Method: gen.Single}},
		{"Q8", "F3", "F3 splits", gen.Options{Method: gen.Prime}},
		{"S3", "F3", "divides", gen.Options{}},
		{"A5", "F7", "F7^2", gen.Options{}},
		{"C7", "F4", "F2^6", gen.Options{}},
		{"S4", "F5", "no real flops", gen.Options{Minimize: gen.MinimizeFlops}},
		{"S4", "C", "ops or flops", gen.Options{Minimize: "time"}},
		{"S8", "C", "limit", gen.Options{Method: gen.Naive}},
		{"S4", "C", "unknown method", gen.Options{Method: "fast"}},
		{"S4", "C", "eps", gen.Options{Eps: -1}},
		{"S4", "C", "[2,1,1]", gen.Options{Keep: []string{"[5]"}}},
		{"S4", "C", "not normal", gen.Options{Method: gen.Triple, Subgroups: "(1,2,3), (1,2); (1,2,3,4), (1,3)"}},
		{"S4", "C", "not normal", gen.Options{Method: gen.Prime, Subgroups: "(1,2,3,4), (1,3)"}},
		{"S4", "C", "needs two", gen.Options{Method: gen.Double, Subgroups: "(1,2)"}},
		{"S4", "C", "whole group", gen.Options{Subgroups: "(1,2), (1,2,3,4)"}},
		{"A4", "C", "H: (1,2) is not an element", gen.Options{H: []groups.Perm{{1, 0}}}},
		{"A4", "C", "without H", gen.Options{K: []groups.Perm{{1, 2, 0}}}},
		{"A4", "C", "twice", gen.Options{Subgroups: "(1,2,3)", H: []groups.Perm{{1, 2, 0}}}},
		{"A4", "C", "no subgroups", gen.Options{Method: gen.Naive, Subgroups: "(1,2,3)"}},
		{"A4", "C", "subgroups: K", gen.Options{Subgroups: "(1,2,3); (1,2)"}},
	} {
		g := group(t, c.spec)
		c.opt.Field = fieldFor(t, g, c.field)
		if _, err := gen.Circuit(t.Context(), g, c.opt); err == nil || !strings.Contains(err.Error(), c.word) {
			t.Errorf("%s over %s: got %v, want a message with %q", c.spec, c.field, err, c.word)
		}
	}
}
