package verify_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/groupfft/circgen/circuit"
	"github.com/groupfft/circgen/field"
	"github.com/groupfft/circgen/gen"
	"github.com/groupfft/circgen/groups"
	"github.com/groupfft/circgen/reps"
	"github.com/groupfft/circgen/sets"
	"github.com/groupfft/circgen/verify"
)

func ExampleCircuit() {
	g, err := groups.Parse("A5")
	if err != nil {
		log.Fatal(err)
	}
	f, err := field.Parse("F61")
	if err != nil {
		log.Fatal(err)
	}
	c, err := gen.Circuit(context.Background(), g, gen.Options{Field: f})
	if err != nil {
		log.Fatal(err)
	}
	report, err := verify.Circuit(context.Background(), c, verify.Options{})
	fmt.Println(report.Group, report.Chance < 1e-12, err)
	// Output: A5 true <nil>
}

// job names a circuit. With on, it is on a set.
type job struct {
	group, field string
	transform    circuit.Transform
	keep, on     string
}

const forward, inverse, convolve = circuit.Forward, circuit.Inverse, circuit.Convolve

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func (j job) generate(opt gen.Options) *circuit.Circuit {
	opt.Field, opt.Transform = must(field.Parse(j.field)), j.transform
	if j.keep != "" {
		opt.Keep = strings.Fields(j.keep)
	}
	if j.on != "" {
		return must(gen.OnSet(context.Background(), must(sets.Parse(j.group, j.on)), opt))
	}
	return must(gen.Circuit(context.Background(), must(groups.Parse(j.group)), opt))
}

func check(c *circuit.Circuit) error {
	_, err := verify.Circuit(context.Background(), c, verify.Options{})
	return err
}

// failure returns an empty one for nil and for any other error.
func failure(err error) verify.Failure {
	var f *verify.Failure
	if errors.As(err, &f) {
		return *f
	}
	return verify.Failure{}
}

var jobs = []job{
	{"C1", "C", forward, "", ""}, {"S2", "F3", forward, "", ""}, {"C12", "C", forward, "", ""}, {"C4 x C3", "F13", inverse, "", ""}, {"C5", "F2^4", forward, "", ""},
	{"S4", "C", forward, "", ""}, {"S4", "F5", inverse, "", ""}, {"S4", "C", forward, "[3,1] [2,2]", ""}, {"S4", "F7", inverse, "[3,1]", ""},
	{"A4", "C", inverse, "1b 3a", ""}, {"Q8", "F3", forward, "", ""}, {"SL(2,3)", "F7", forward, "2b 3a", ""}, {"S3 x C3", "C", forward, "", ""},
	{"../testdata/groups/triangle.csv", "C", forward, "", ""}, {"<a,b | a^7, b^3, a^b = a^2>", "F2^2", forward, "", ""},
	{"C6", "R", forward, "", ""}, {"Q12", "R", forward, "", ""}, {"SL(2,3)", "R", inverse, "", ""}, {"Q16", "R", inverse, "2a 2b", ""}, {"Q8", "R", convolve, "", ""},
	{"S3", "C", convolve, "", ""}, {"Q8", "F3", convolve, "", ""},
	{"S5", "C", forward, "", "subsets 2"}, {"S4", "R", inverse, "", "tuples 2"}, {"S5", "C", forward, "[4,1]", "tuples 2"},
	{"D6", "C", forward, "", "subsets 2"}, {"Q8", "R", forward, "", "subsets 2"}, {"C2 x C3", "R", inverse, "", "subsets 2"},
}

// moreJobs are too large to change gate by gate, or have free scales.
var moreJobs = []job{
	{"S5", "C", inverse, "", ""}, {"D101", "C", forward, "", ""}, {"C2 wr A5", "F61", convolve, "", ""}, {"S40", "C", forward, "", "tuples 2"},
	{"S6", "F7", forward, "", "tuples 3"}, {"S6", "F101", inverse, "", "subsets 3"}, {"S6", "F11", inverse, "[5,1] [4,1,1]", "tuples 3"},
	{"C7", "F29", inverse, "", "subsets 3"}, {"A4", "F7", forward, "1b 3a", "tuples 2"}, {"PSL(2,7)", "F337", forward, "", "subsets 4"}, {"S3 x A4", "C", inverse, "", "tuples 2"},
}

func TestRightCircuitsPass(t *testing.T) {
	for _, j := range append(jobs, moreJobs...) {
		report, err := verify.Circuit(context.Background(), j.generate(gen.Options{}), verify.Options{})
		if err != nil || report.Chance > 1e-12 || report.RelativeError > 1e-11 || (report.Chance > 0) != (j.field[0] == 'F') {
			t.Errorf("%v: %+v, %v", j, report, err)
		}
	}
}

// Every gate of a flat circuit is changed in turn, and every constant.
func TestAnyChangedGateFails(t *testing.T) {
	for _, j := range jobs {
		c := must(j.generate(gen.Options{}).Flatten())
		f, k := c.Field, c.Main.Kernel
		for i, g := range k.Gates {
			changed := &circuit.Kernel{Gates: slices.Clone(k.Gates), Constants: slices.Clone(k.Constants), Results: k.Results}
			switch gate := &changed.Gates[i]; {
			case g.Op == circuit.Mul:
				factor := field.FromComplex(1 + 1e-6)
				if f.Char() != 0 {
					factor = field.Elem{}
				}
				gate.B = int32(len(k.Constants))
				changed.Constants = append(changed.Constants, f.Mul(factor, k.Constants[g.B]))
			case f.Char() == 2 || g.Op == circuit.Prod || g.Op == circuit.Neg:
				*gate = circuit.Gate{Op: circuit.Zero}
			case g.Op == circuit.Add || g.Op == circuit.Sub:
				gate.Op = circuit.Add + circuit.Sub - g.Op
			default:
				continue
			}
			if err := check(withMain(c, changed)); failure(err).Identity == "" {
				t.Errorf("%v with gate %d changed from %v: %v", j, i, g, err)
			}
		}
	}
}

// withMain returns c's header, without its plan, over another kernel.
func withMain(c *circuit.Circuit, k *circuit.Kernel) *circuit.Circuit {
	return &circuit.Circuit{
		Group: c.Group, Order: c.Order, Definition: c.Definition, On: c.On, Size: c.Size, Field: c.Field, Transform: c.Transform, Basis: c.Basis, Omega: 3,
		Irreps: slices.Clone(c.Irreps), Main: &circuit.Block{Name: "main", Inputs: c.Main.Inputs, Outputs: len(k.Results), Kernel: k},
	}
}

// rewired returns a flat circuit with the given outputs. The word 5 is the old
// output 5, -5 its negative, 5+5 twice it, and z is zero.
func rewired(c *circuit.Circuit, outputs string) *circuit.Circuit {
	old := must(c.Flatten()).Main.Kernel
	k := &circuit.Kernel{Gates: slices.Clone(old.Gates), Constants: old.Constants}
	for _, word := range strings.Fields(outputs) {
		var i int
		_, _ = fmt.Sscan(strings.TrimPrefix(strings.Split(word, "+")[0], "-"), &i)
		wire := old.Results[i]
		if op, isNew := map[bool]circuit.Op{word == "z": circuit.Zero, word[0] == '-': circuit.Neg, strings.Contains(word, "+"): circuit.Add}[true]; isNew {
			k.Gates = append(k.Gates, circuit.Gate{Op: op, A: wire, B: wire})
			wire = int32(c.Main.Inputs + len(k.Gates) - 1)
		}
		k.Results = append(k.Results, wire)
	}
	return withMain(c, k)
}

func TestFailuresNameTheIdentityAndTheIrrep(t *testing.T) {
	for _, c := range []struct{ group, outputs, identity, irrep string }{
		{"Q8", "0 1 2 3 z z z z", "F(1) = I", "2a"},                 // a zero block
		{"Q8", "0 1 2+2 3 4 5 6 7", "F(1) = I", "1c"},               // a wrong scale
		{"Q8", "0 1 2 2 4 5 6 7", "F(F'(Y)) = Y", "1c"},             // a repeated irrep
		{"Q8", "0 1 2 3 1 z z 2", "F(F'(Y)) = Y", "1b"},             // a reducible one
		{"Q8", "0 1 2 3 4 6 5 7", "F(b*a) = F(b) F(a)", "2a"},       // a transposed one
		{"Q8", "1 0 2 3 4 5 6 7", "the convention on labels", "1a"}, // the trivial irrep second
		{"Q8", "0 2 1 3 4 5 6 7", "the order by characters", "1b"},  // two exchanged
		{"C4", "0 3 2 1", "F(g^j)_k = w^(jk)", "1"},                 // the other sign of the exponent
		{"S3", "0 1 -2 -3 4 5", "Young's form", "[2,1]"},            // one basis vector negated
		{"S3", "0 4 3 2 1 5", "Young's form", "[2,1]"},              // the tableaux in the other order
		{"S3", "5 1 2 3 4 0", "Young's form", "[3]"},                // the sign under the trivial label
		{"C2 x C2", "0 2 1 3", "F(g^j)_k = w^(jk)", "0,1"},          // column-major
	} {
		for _, name := range []string{"C", "F13"} {
			err := check(rewired(job{c.group, name, forward, "", ""}.generate(gen.Options{}), c.outputs))
			if got := failure(err); got.Identity != c.identity || got.Irrep != c.irrep {
				t.Errorf("%v over %s: %v", c, name, err)
			}
		}
	}
}

func TestRealTransformsKeepTheFirstOfTwoConjugates(t *testing.T) {
	for _, c := range []struct{ group, outputs, identity string }{
		{"C3", "0 1 -2", "F(g^j)_k = w^(jk)"},
		{"A4", "0 1 -2 3 4 5 6 7 8 9 10 11", "the order by characters"},
		{"Q8", "0 1 2 3 4 5 6 -7", "F(b*a) = F(b) F(a)"}, // ij = -k
	} {
		if err := check(rewired(job{c.group, "R", forward, "", ""}.generate(gen.Options{}), c.outputs)); failure(err).Identity != c.identity {
			t.Errorf("%v: %v", c, err)
		}
	}
}

func TestAKeptBlockMustBeIrreducible(t *testing.T) {
	c := rewired(job{"Q8", "C", forward, "", ""}.generate(gen.Options{}), "1 z z 2")
	c.Irreps = c.Irreps[4:]
	if err := check(c); failure(err).Irrep != "2a" {
		t.Errorf("got %v", err)
	}
}

func TestOtherBasesNeedTheirHeaderLine(t *testing.T) {
	const integral = `{"generators": ["(1,2)", "(1,2,3)"], "irreps": [{"matrices": [[[1]], [[1]]]}, {"matrices": [[[-1]], [[1]]]}, {"matrices": [[[0,1],[1,0]], [[0,-1],[1,-1]]]}]}`
	g := must(groups.Parse("S3"))
	for _, transform := range []circuit.Transform{forward, inverse} {
		c := must(gen.Circuit(context.Background(), g, gen.Options{Transform: transform, Basis: must(reps.Read(strings.NewReader(integral), g, field.Complex()))}))
		if err := check(c); err != nil {
			t.Error(err)
		}
		if c.Basis = ""; !strings.Contains(fmt.Sprint(check(c)), "not unitary") {
			t.Errorf("without its line: %v", check(c))
		}
		c.Definition = "" // as the first release wrote it
		if report, err := verify.Circuit(context.Background(), c, verify.Options{Definition: "S3"}); err != nil || len(report.Remarks) != 1 || !errors.Is(check(c), verify.ErrNoGroup) {
			t.Errorf("without its group: %+v, %v", report, err)
		}
	}
	for _, name := range []string{"C", "F7"} {
		if err := check(job{"S5", name, forward, "", ""}.generate(gen.Options{AnyBasis: true})); err != nil {
			t.Error(err)
		}
		c := rewired(job{"S3", name, forward, "", ""}.generate(gen.Options{}), "5 1 2 3 4 0")
		if c.Basis = circuit.BasisAny; failure(check(c)).Identity != "Jucys's formula" {
			t.Errorf("with two labels exchanged: %v", check(c))
		}
	}
}

func TestTheGroupMustBeTheCircuits(t *testing.T) {
	for _, transform := range []circuit.Transform{forward, convolve} {
		c := job{"D4", "C", transform, "", ""}.generate(gen.Options{})
		for _, other := range []string{"Q8", "S3"} {
			if _, err := verify.Circuit(context.Background(), c, verify.Options{Definition: other}); failure(err).Identity == "" {
				t.Errorf("a circuit of D4 as one of %s: %v", other, err)
			}
		}
	}
}

// Over F3, x^3 = x, and yet a transform must be linear as a polynomial.
func TestProductsAreRefusedInATransform(t *testing.T) {
	const text = "circ 1\norder 1\nfield F 3\ntransform forward\nirrep 0 1\nblock main 1 1\nw1 = prod w0 w0\nw2 = prod w1 w0\nout w2\nend\n"
	_, err := verify.Circuit(context.Background(), must(circuit.Read(strings.NewReader(text))), verify.Options{Definition: "C1"})
	if failure(err).Identity != "linearity" {
		t.Errorf("got %v", err)
	}
}

func TestSharesNoCodeWithTheGenerator(t *testing.T) {
	imports, err := exec.Command("go", "list", "-deps", ".").Output()
	if err != nil {
		t.Skip("the go command is needed:", err)
	}
	if found := regexp.MustCompile(`circgen/(gen|reps|internal/(synth|rep)/\S*)\n`).Find(imports); found != nil {
		t.Errorf("it imports %s", found)
	}
}
