package python_test

import (
	"encoding/json"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/groupfft/circgen/circuit"
	"github.com/groupfft/circgen/field"
	"github.com/groupfft/circgen/gen"
	"github.com/groupfft/circgen/groups"
	"github.com/groupfft/circgen/internal/dev/circuittest"
	"github.com/groupfft/circgen/internal/format/source/python"
	"github.com/groupfft/circgen/sets"
)

// testCase is what testdata/check.py holds a module to.
type testCase struct {
	Name          string
	Real, Linear  bool
	Input, Output [][2]float64 // by the reference interpreter
	Elements      [][]int
}

type suite struct {
	*testing.T
	dir   string
	cases []testCase
}

func (s *suite) add(name string, c *circuit.Circuit, linear bool, element func(int) []int, write func(io.Writer) error) {
	parts := func(values []field.Elem) (pairs [][2]float64) {
		for _, x := range values {
			pairs = append(pairs, [2]float64{real(x.Complex()), imag(x.Complex())})
		}
		return pairs
	}
	x := circuittest.Vector(c.Field, 1, c.Main.Inputs)
	tc := testCase{Name: name, Real: c.Field.IsReal(), Linear: linear, Input: parts(x), Output: parts(circuittest.Run(c.Field, c.Main, x))}
	for i := 0; element != nil && i < c.DataLen(); i++ {
		tc.Elements = append(tc.Elements, element(i))
	}
	s.cases = append(s.cases, tc)
	s.save(name+".py", circuittest.Written(s, write))
}

func (s *suite) save(file string, text []byte) {
	if err := os.WriteFile(filepath.Join(s.dir, file), text, 0o644); err != nil {
		s.Fatal(err)
	}
}

func (s *suite) addRandom(seed uint64) {
	f := []*field.Field{field.Complex(), field.Real()}[seed%2]
	opt := circuittest.Options{Depth: int(seed % 4), Real: seed%3 == 0, Products: seed%5 == 0}
	c := circuittest.Wrap(f, circuittest.Random(f, seed, opt))
	c.Group, c.Irreps[0].Label = circuittest.AwkwardText, circuittest.AwkwardText
	inner := circuittest.Inner(s, c)
	s.add(fmt.Sprint("random", seed), c, !opt.Products, nil, func(w io.Writer) error {
		if seed%7 == 0 {
			return c.WritePython(w, nil)
		}
		return python.WriteLayers(w, inner)
	})
}

func (s *suite) addGroup(name, group string, opt gen.Options) {
	g, err := groups.Parse(group)
	if err != nil {
		s.Fatal(err)
	}
	c, err := gen.Circuit(s.Context(), g, opt)
	if err != nil {
		s.Fatal(err)
	}
	element := func(i int) []int { return g.Element(i) }
	s.add(name, c, c.Transform != circuit.Convolve, element, func(w io.Writer) error { return c.WritePython(w, element) })
}

func (s *suite) addSet(name, group, on string, opt gen.Options) {
	set, err := sets.Parse(group, on)
	if err != nil {
		s.Fatal(err)
	}
	c, err := gen.OnSet(s.Context(), set, opt)
	if err != nil {
		s.Fatal(err)
	}
	s.add(name, c, true, set.Member, func(w io.Writer) error { return c.WritePython(w, set.Member) })
}

// TestModules writes the modules, and runs the classes of testdata/check.py on them.
func TestModules(t *testing.T) {
	s := &suite{T: t, dir: t.TempDir()}
	for seed := range uint64(12) {
		s.addRandom(seed)
	}
	s.addGroup("s6", "S6", gen.Options{})
	s.addGroup("c1024", "C2 x C512", gen.Options{})
	s.addGroup("trivial", "C1", gen.Options{})
	s.addGroup("inverse", "S3 wr C2", gen.Options{Transform: circuit.Inverse})
	s.addGroup("convolve", "SL(2,3)", gen.Options{Transform: circuit.Convolve})
	s.addGroup("real", "SL(2,3)", gen.Options{Field: field.Real()})
	s.addGroup("presented", "<a,b | a^3, b^2, (a*b)^3>", gen.Options{})
	s.addGroup("table", "2 0 1\n0 1 2\n1 2 0", gen.Options{})
	s.addSet("subsets", "S9", "subsets 3", gen.Options{})
	s.addSet("necklaces", "C6", "tuples 2", gen.Options{Field: field.Real(), Transform: circuit.Inverse})
	cases, err := json.Marshal(s.cases)
	if err != nil {
		t.Fatal(err)
	}
	s.save("cases.json", cases)
	script, err := os.ReadFile("testdata/check.py")
	if err != nil {
		t.Fatal(err)
	}
	s.save("check.py", script)
	for _, tc := range []struct{ class, library string }{{"NumPy", "numpy"}, {"PyTorch", "torch"}} {
		t.Run(tc.class, func(t *testing.T) {
			cmd := exec.Command(circuittest.Python(t, tc.library), "check.py", tc.class)
			cmd.Dir = s.dir
			if out, err := cmd.CombinedOutput(); err != nil {
				t.Errorf("%v\n%.6000s", err, out)
			}
		})
	}
}

func TestRefusals(t *testing.T) {
	all := func(n int) []circuit.Run { return []circuit.Run{circuit.Span(0, n)} }
	copier := func(n int) *circuit.Block {
		return &circuit.Block{Inputs: n, Outputs: n, Network: &circuit.Network{Wires: n, In: all(n), Out: all(n)}}
	}
	twins := circuittest.Wrap(field.Complex(), copier(2))
	twins.Irreps[1].Label = twins.Irreps[0].Label
	for want, c := range map[string]*circuit.Circuit{
		"no finite fields": circuittest.Wrap(circuittest.Field(t, "F7"), copier(1)),
		"two irreps":       twins,
		"too large":        {Order: 1 << 30, Field: field.Complex(), Main: copier(1 << 30)},
	} {
		if err := c.WritePython(io.Discard, nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
}

func TestUnsortedElementsAreRefused(t *testing.T) {
	g, err := groups.Parse("S3")
	if err != nil {
		t.Fatal(err)
	}
	c, err := gen.Circuit(t.Context(), g, gen.Options{})
	if err != nil {
		t.Fatal(err)
	}
	for _, positions := range [][]int{{0, 5, 4, 3, 2, 1}, {0, 0, 0, 0, 0, 0}} {
		err := c.WritePython(io.Discard, func(i int) []int { return g.Element(positions[i]) })
		if err == nil || !strings.Contains(err.Error(), "lexicographic") {
			t.Errorf("%v: got %v", positions, err)
		}
	}
}
