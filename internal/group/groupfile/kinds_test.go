package groupfile

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

// A script's order and degree are what its own system gives.
type shape struct{ order, degree int }

var scripts = map[shape][]string{
	{3, 5}: {
		"S := Sym(5); x := S!(1,2); y := S!(2,3,4,5); H := sub<S | (x,y)>;", "H := sub<Sym(5) | ((1,2), (2,3,4,5))>;",
		"Group(Comm((1,2),(2,5,4,3)))", "from sympy.combinatorics import *\nG = PermutationGroup(Permutation([1,2,0], size=5))",
		"PermutationGroup(Permutation(0, 1, 2, size=5))", "PermutationGroup([\n    (2 3 4)])", "PermutationGroup([\n    (4)(1 2 3)])",
		"G = @permutation_group(5, (1,2,3))", "G = permutation_group(5, [cperm([1,2],[2,3])])", "n := 5;; G := Group((1,2,n));;", "Alt([1,3..5])",
		"julia> G = symmetric_group(5)\nSym(5)\n\njulia> H, emb = sub(G, [G([2,3,1])])\n(Permutation group of degree 5, Hom: H -> G)\n\njulia> order(H)\n3",
		"PermutationGroup(Permutation(4)(0,1)(1,2))", `{"degree": 5, "generators": ["(1,2,3)"], "order": 3}`,
	},
	{6, 4}: {
		"Sym([2..4])", "SymmetricGroup( [ 2, 3, 4 ] )", "PermutationGroup([\n    (1 2 3),\n    (3)(1 2)])", `PermGroup(perm"(2,3)", perm"(3,4)")`,
		"gap> G := Group((2,3),\n> (3,4));\nGroup([ (2,3), (3,4) ])\ngap> Elements(G);\n[ (), (3,4), (2,3), (2,3,4),\n  (2,4,3), (2,4) ]\ngap> (1,2) in G;\nfalse\ngap> n := Size(G);\n6",
		"gap> S := SymmetricGroup(4);\nSym( [ 1 .. 4 ] )\ngap> H := Stabilizer(S, 1);\nSym( [ 2 .. 4 ] )\ngap> Size(H);\n6",
		"> G := PermutationGroup<4 | (2,3), (3,4)>;\n> G;\nPermutation group G acting on a set of cardinality 4\n    (2, 3)\n    (3, 4)\n> #G;\n6",
		"sage: G = PermutationGroup([(2,3), (3,4)]); G\nPermutation Group with generators [(3,4), (2,3)]\nsage: G.is_abelian()\nFalse",
		">>> G = PermutationGroup(Permutation(1,2), Permutation(2,3))\n>>> G.order()\n6", "using Oscar\ngens = @perm 4 [\n(2,3)\n(3,4)\n]\nG = permutation_group(4, gens)",
		" *  GAP  *\n Loading the library ...\ngap> G := Group((2,3,4);\nSyntax error: ) expected\ngap> G := Group((2,3,4), (2,3));;\ngap> c := ConjugacyClasses(G);\n[ ()^G, (3,4)^G, (2,3,4)^G ]",
		"G := Group((2,3), (3,4));\nSize(G);\n6\nP := Image(IsomorphismPermGroup(G));\nIsAbelian(P);\nfalse",
		"a = @perm (2,3)\nb = perm([1,2,4,3])\nG = sub(symmetric_group(4), [a, b])[1]",
	},
	// In Python this is (a*b)^c, of order 4; a*(b^c) has order 2.
	{4, 4}: {
		"a, b, c = Permutation(3)(0,1), Permutation(1,2,3), Permutation(0,1,2,3)**2\nG = PermutationGroup(a*b^c)",
		"[[0,-1],[1,0]]", "0 -1\n1 0", "[[0 -1]\n [1 0]]", "np.array([[0., -1.], [1., 0.]], dtype=float)", "Group([[ZmodnZObj(0,4),ZmodnZObj(3,4)],[ZmodnZObj(1,4),ZmodnZObj(0,4)]])",
		"<i | i^4>", "integer matrix rows=2 cols=2\n0 -1\n1 0",
	},
	{8, 4}: {
		"WreathProduct(Group((2,4)), Group((2,5)))", "Group([[0,-1],[1,0]], [[0,1],[1,0]])", "G := MatrixGroup<2, Integers() | [0,-1,1,0], [0,1,1,0]>;",
		"sub<GL(2, IntegerRing()) | [0,-1,1,0], [0,1,1,0]>", "MatrixGroup([matrix(ZZ, [[0,-1],[1,0]]), matrix(ZZ, 2, [0,1,1,0])])", "over Z: [[0,1],[1,0]], [[-1,0],[0,1]]",
		"matrix_group([matrix(QQ, [0 -1; 1 0]), matrix(QQ, [0 1; 1 0])])", "MatrixGroup(2, Integer Ring)\nGenerators:\n    [ 0 -1]\n    [ 1  0]\n\n    [0 1]\n    [1 0]",
		"r := [[0,-1],[1,0]];; s := [[0,1],[1,0]];; G := Group(r^-1*s, s^r, s);", `{"matrices": [[[0,-1],[1,0]], [[0,1],[1,0]]]}`, "gap> G := DihedralGroup(8);",
		"Group([NewMatrix(IsPlistMatrixRep,Integers,2,[[0,1],[1,0]]), NewMatrix(IsPlistMatrixRep,Integers,2,[[-1,0],[0,1]])])",
	},
	{32, 8}:     {"WreathProduct(Sym(2), sub<Sym(4) | (1,2)>)"},
	{6, 3}:      {"[[[0,1,0],[0,0,1],[1,0,0]], [[0,1,0],[1,0,0],[0,0,1]]]", "matrix noc=2 field=2 nor=2 # first\n11\n01\nmatrix field=2 nor=2 noc=2\n01\n10", "Group([[2,3,1],[1,2,3],[2,1,3]])"},
	{48, 12}:    {"SL(2, Integers mod 4)", "SL(2,Z/4)", "G := MatrixGroup<2, Integers(4) | [1,1,0,1], [1,0,1,1]>;", "Group([[1,1],[0,1]]*One(ZmodnZ(4)), [[1,0],[1,1]]*One(Integers mod 4))"},
	{96, 12}:    {"GL(2, Zmod(4))"},
	{216, 27}:   {"K := GF(4); G := SU(3, K);"},
	{62400, 65}: {"G := PSU(3, GF(16));", "sage: G = PSU(3, GF(4))"},
	{1152, 24}: {
		"[[0,1,0,0],[0,0,1,0],[0,0,0,1],[1,0,0,0]], [[0,1,0,0],[1,0,0,0],[0,0,1,0],[0,0,0,1]], [[-1,0,0,0],[0,1,0,0],[0,0,1,0],[0,0,0,1]], " +
			"1/2*[[1,1,1,1],[1,1,-1,-1],[1,-1,1,-1],[1,-1,-1,1]]",
	},
	{60, 60}: {
		"<a,b | a^2, b^3, (a*b)^5>", "⟨a, b ∣ a² = b³ = (ab)⁵ = e⟩", `$\langle x, y \mid x^{2} = y^{3} = (xy^{-1})^{5} = 1 \rangle$`, "< s_1, s_2 : s_1^2, s_2^3, (s_1 s_2)^5 >",
		"<a,b | aa, bbb, aBaBaBaBaB>", "G<x,y> := Group<x,y | x^2 = y^3 = (x*y)^5 = 1>;", "F<a,b> := FreeGroup(2);\nG, f := quo<F | a^2 = Id(F), b^3, (F.1*$.2)^5>;",
		"F<a,b> := FreeGroup(2); n := 5; rels := {a^2 = 1, b^3, (a*b)^n}; G := quo<F | rels>;", "n := 4; G := FPGroup<a,b | a^2, b^3, (a*b)^(n+1)>;",
		"f := FreeGroup(2);; a := f.1;; b := f.2;; g := f / [a^2, b^3, (a*b)^5];;", `F := FreeGroup("x","y");; AssignGeneratorVariables(F);; G := F/[x^2, y^2/y^-1, (x*y)^5];`,
		`F := FreeGroup("a","b");; G := F / ParseRelators(F, "a2 = b3 = (ab)5 = 1");`, "F := FreeGroup(2);; g := GeneratorsOfGroup(F);; G := F/[g[1]^2, g[2]^3, (g[1]*g[2])^5];",
		"gap> F := FreeGroup(\"a\", \"b\");\n<free group on the generators [ a, b ]>\ngap> G := F / [F.1^2, F.2^3, (F.1*F.2)^5];\n<fp group on the generators [ a, b ]>\ngap> Size(G);\n60",
		"F.<a,b> = FreeGroup()\nG = F / (a^2, b^3, (a*b)^5)", "F = FreeGroup(2)\nG = F.quotient([F([1,1]), F.gen(1)^3, F([1,-2])^5])", "Finitely presented group < a, b | a^2, b^3, (a*b)^5 >",
		"F, a, b = free_group(\"a, b\")\nG = FpGroup(F, [a**2, b**3, (a*b)**5])", "using Oscar\nF = free_group(:a, :b)\nx, y = gens(F)\nG, _ = quo(F, [x^2, y^3, (F[1]*y)^5])",
	},
	{120, 120}:     {"<r,s,t | r^2 = s^3 = t^5 = rst>"},
	{168, 168}:     {"<a,b | a^2, b^3, (ab)^7, [a,b]^4>", "G := Group<a,b | a^2, b^3, (a*b)^7, (a,b)^4>;"},
	{21, 21}:       {"<a,b | a^7, b^3, a^b = a^2>"},
	{1, 1}:         {"<a,b | a^b = a^2, b^a = b^2>", "FreeGroup(0)"},
	{7920, 7920}:   {"G<x,y> := Group<x,y | x^2, y^4, (x*y)^11, (x*y^2)^6,\nx*y*x*y*x*y^-1*x*y*x*y^2*x*y^-1*x*y*x*y^-1*x*y^-1>;"},
	{20000, 20000}: {"<r,s | r^10000, s^2, srs = r^-1>"},
	{12, 8}:        {"<a,b | a^3, b^2, (ab)^2> x C2"},
}

func TestScriptsGiveTheirSystemsGroup(t *testing.T) {
	for want, texts := range scripts {
		for _, text := range texts {
			g, err := ParseText(text)
			if err != nil {
				t.Errorf("%q: %v", text, err)
				continue
			}
			if got := (shape{g.Order(), g.Degree()}); got != want {
				t.Errorf("%q has order and degree %v, want %v", text, got, want)
			}
			if g.Order() <= 200 {
				if h, err := ParseText(Definition(g)); err != nil || listing(h) != listing(g) {
					t.Errorf("%q is not rebuilt from %q: %v", text, Definition(g), err)
				}
			}
		}
	}
}

// Each is C3 with the identity in the middle.
var nestedTables = map[string][]string{
	"0 1 2": {"[[2,0,1],[0,1,2],[1,2,0]]", "((2, 0, 1), (0, 1, 2), (1, 2, 0))", "T = np.array([[2 0 1]\n [0 1 2]\n [1 2 0]])", "{'cayley_table': [[2,0,1],[0,1,2],[1,2,0]]}"},
	"1 2 3": {"t := [ [ 3, 1, 2 ], [ 1, 2, 3 ], [ 2, 3, 1 ] ];", "{{3,1,2},{1,2,3},{2,3,1}}", "gap> MultiplicationTable(G);\n[ [ 3, 1, 2 ], [ 1, 2, 3 ],\n  [ 2, 3, 1 ] ]"},
	"b e a#": {
		`{"elements": ["b","e","a#"], "table": [[2,0,1],[0,1,2],[1,2,0]]}`, `{"Labels": ["b","e","a#"], "table": [[3,1,2],[1,2,3],[2,3,1]]}`,
		`{"elements": ["b","e","a#"], "table": [["a#","b","e"],["b","e","a#"],["e","a#","b"]]}`, `[["*","b","e","a#"],["b","a#","b","e"],["e","b","e","a#"],["a#","e","a#","b"]]`,
	},
	"b e a": {"elements = ['b', 'e', 'a']\ntable = [[2,0,1],[0,1,2],[1,2,0]]"},
}

func TestNestedLatinSquaresAreTables(t *testing.T) {
	for want, texts := range nestedTables {
		for _, text := range texts {
			g, err := ParseText(text)
			if err != nil {
				t.Errorf("%q: %v", text, err)
			} else if got := strings.Join(g.ElementNames(), " "); got != want || g.Index(0) != 1 || !strings.Contains(fmt.Sprint(g.Source().Notes), "Cayley table") {
				t.Errorf("%q has the elements %s and the notes %q, want %s", text, got, g.Source().Notes, want)
			}
		}
	}
}

var noted = map[string][]string{
	"-elements":      {"[2,3,1]\n[1,2,3]\n[3,1,2]", "(1,2), (1,3), (2,3), (1,2,3), (1,3,2)", "1 2 3\n2 1 3\n1 3 2\n3 2 1\n2 3 1\n3 1 2", "[[1,0],[0,1]], [[-1,0],[0,-1]]"},
	"Latin square":   {"[0,1,2,3,4]\n[1,0,3,4,2]\n[2,4,0,1,3]\n[3,2,4,0,1]\n[4,3,1,2,0]"},
	"2 lines":        {"gap> G := Group((1,2));;\ngap> Size(G);\n2"},
	"1 line":         {"Order three\n3 1 2\n1 2 3\n2 3 1"},
	"1 point":        {"WreathProduct(Group((1,2)), Group((2,3)))"},
	"several groups": {"G := Group((1,2));; H := Group((1,2,3));"},
	"shortest words": {"<a | a^3>"},
	"from 0":         {"PermutationGroup([\n    (1 2)])"},
	"":               {"S4", "C2 x C2", "(1,2,3), (1,2)", "(1,2)", "S := Sym(4); G := sub<S | (1,2)>;", "0 1\n1 0"},
}

func TestNotes(t *testing.T) {
	for word, texts := range noted {
		for _, text := range texts {
			if notes := mustParse(t, text).Source().Notes; !strings.Contains(fmt.Sprint(notes), word) || word == "" && notes != nil {
				t.Errorf("%q has the notes %q, want %q", text, notes, word)
			}
		}
	}
}

var refusedKinds = map[string][]string{
	"is infinite":    {"<a,b | a^2>", "<a,b | [a,b]>", "F := FreeGroup(2);", "GL(2,Z)"},
	"seems infinite": {"[[2,1],[1,1]]", "[[0,-1],[1,0]], [[0,-1],[1,-1]]", "[[2,0],[0,1]]", "[[1/2,0],[0,1]]"},
	"not invertible": {"[[1,0],[0,0]]", "[[1,1],[1,1]]", "Group([[ZmodnZObj(2,4)]])"},
	"associativ":     {"[[0,1,2],[2,0,1],[1,2,0]]", "[(0,1,2),(2,0,1),(1,2,0)]"},
	"are both":       {"[[0,1,2],[1,2,0],[2,0,0]]", "[[0,1,2,3],[1,0,3,2],[2,3,0,1],[3,2,0,1]]"},
	"ambiguous":      {"SU(3,GF(4))", "WreathProduct(C2, <(2,3)>)"},
	"unclear":        {"[(0,1,2), (0,2,1), (1,0,2), (1,2,0), (2,0,1), (2,1,0)]", `{"elements": [2,0,1], "table": [[2,0,1],[0,1,2],[1,2,0]]}`},
	"not one of":     {"<a,b | a^2, c^3>", "<s1,s2 | s12>"},
	"twice":          {"<a,a | a^2>"},
	"too long":       {"<a | a^99999999999>", "<a,b | ((ab)^2000)^2000>"},
	"states the":     {`{"order": 4, "table": [[0,1],[1,0]]}`},
	"JSON":           {`{"table": [[0,1],[1,0]`},
	"modulus is not": {`{"modulus": "x", "generators": [[[1,1],[0,1]]]}`},
	"own choice":     {"S := SymmetricGroup(4);; G := Group(S.1);"},
	"of its own":     {"F := FreeGroup(1);; G := F/[F.1^6];; H := Subgroup(G, [G.1^2]);"},
	"unknown group":  {"gap> g := [(1,2)];;\ngap> g := Foo(g);\n[ ]\ngap> G := Group(g);;", "gap> g := [(1,2)];;\ngap> Add(g, (2,3));\ngap> G := Group(g);;\ngap> Size(G);\n6", "gap> G := Group((1,2,3),(1,2));\nGroup([ (1,2,3), (1,2) ])\ngap> H := DerivedSubgroup(G);;"},
	"rational":       {"Group([[E(3)]])", "[[0.5,0],[0,2]]"},
}

func TestUnclearAndInfiniteGroupsAreRefused(t *testing.T) {
	for word, texts := range refusedKinds {
		for _, text := range texts {
			if _, err := ParseText(text); err == nil || !strings.Contains(err.Error(), word) {
				t.Errorf("%q: got %v, want a message with %q", text, err, word)
			}
		}
	}
}

func TestPresentedGroupsFollowTheirWords(t *testing.T) {
	g := mustParse(t, "<a,b | a^3, b^2, (ab)^2>")
	elems, err := ParseElements(g, "e, a, b, a^2, a*b, ba")
	if err != nil {
		t.Fatal(err)
	}
	for i, x := range elems {
		if g.Index(x) != i {
			t.Errorf("word %d is at position %d", i, g.Index(x))
		}
	}
	if g.Mul(elems[1], elems[2]) != elems[4] || !mustParse(t, "<a | a^12>").IsCyclic() {
		t.Error("the product does not follow the words")
	}
}

func TestIntegerMatricesActOnSortedVectors(t *testing.T) {
	// The points are (-1,0), (0,-1), (0,1), (1,0).
	g := mustParse(t, "[[0,-1],[1,0]]")
	if got := g.Perm(g.Generators()[0]); !slices.Equal(got, []int32{1, 3, 0, 2}) {
		t.Errorf("the quarter turn is %v", got)
	}
}
