package circ_test

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf16"

	"github.com/google/go-cmp/cmp"

	"github.com/groupfft/circgen/circuit"
	"github.com/groupfft/circgen/field"
	"github.com/groupfft/circgen/internal/dev/circuittest"
)

func sample(t testing.TB, name string) string {
	t.Helper()
	text, err := os.ReadFile("../../../testdata/format/" + name + ".circ")
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(text), "\r\n", "\n")
}

func TestTextRoundTrip(t *testing.T) {
	circuittest.ForRandomBlocks(t, true, func(t *testing.T, f *field.Field, b *circuit.Block, seed uint64) {
		nested, x := circuittest.Wrap(f, b), circuittest.Vector(f, seed, b.Inputs)
		nested.Omega = 2.807354922057604
		for _, c := range []*circuit.Circuit{nested, circuittest.Flattened(t, nested)} {
			text := circuittest.Text(t, c)
			back := circuittest.Parsed(t, text)
			if diff := cmp.Diff(text, circuittest.Text(t, back)) + cmp.Diff(nested.Plan(), back.Plan()); diff != "" || back.Omega != c.Omega {
				t.Fatalf("omega %v\n%s", back.Omega, diff)
			}
			if !slices.Equal(circuittest.Run(back.Field, back.Main, x), circuittest.Run(f, b, x)) {
				t.Error("the values differ")
			}
		}
	})
}

func TestVersion1SamplesOpenWhole(t *testing.T) {
	c4 := &circuit.Plan{Step: circuit.Step{Method: "prime", Order: 4, Subgroups: []int{2}}, Calls: 1, Ops: 9,
		Children: []*circuit.Plan{{Step: circuit.Step{Method: "cyclic", Order: 2}, Role: "H", Calls: 2, Ops: 4}}}
	for name, plan := range map[string]*circuit.Plan{
		"nested": c4, "flat": c4, "minimal": {Step: circuit.Step{Method: "circuit", Order: 3}, Calls: 1, Ops: 6},
	} {
		c := circuittest.Parsed(t, sample(t, "v1-"+name))
		f, n := c.Field, plan.Order
		header := fmt.Sprint(c.Group, " ", c.Order, " ", c.Transform, " ", c.Omega, " ", len(c.Irreps), " ", c.Irreps[1].Label, " ", c.Irreps[1].Dim)
		if diff := cmp.Diff(plan, c.Plan()); diff != "" || header != fmt.Sprintf("C%d %[1]d forward 3 %[1]d 1 1", n) {
			t.Errorf("%s: %s\n%s", name, header, diff)
		}
		root := field.FromComplex(-1i)
		if f.Char() != 0 {
			root = f.FromCoefficients([]uint64{0, 1})
		}
		x, want := circuittest.Vector(f, 1, n), make([]field.Elem, n)
		for k := range want {
			for j := range x {
				want[k] = f.Add(want[k], f.Mul(x[j], f.Pow(root, j*k)))
			}
		}
		circuittest.WantValues(t, f, circuittest.Run(f, c.Main, x), want)
	}
	_, flat, _ := strings.Cut(sample(t, "v1-flat"), "\n")
	if diff := cmp.Diff(flat, circuittest.Text(t, circuittest.Flattened(t, circuittest.Parsed(t, sample(t, "v1-nested"))))); diff != "" {
		t.Error(diff)
	}
}

func TestUsersTextSurvives(t *testing.T) {
	for _, text := range []string{circuittest.AwkwardText, "S3 x A5", " two  spaces ", "a#b", "%41", "C2×C2", "end", "\ufeff\u00a0\t"} {
		c := circuittest.Parsed(t, sample(t, "v1-nested"))
		c.Group, c.Irreps[0].Label = text, text
		call := &c.Main.Network.Calls[0]
		call.Role, call.Block.Name, call.Block.Step.Method = text, text, text
		for _, form := range []*circuit.Circuit{c, circuittest.Flattened(t, c)} {
			back := circuittest.Parsed(t, circuittest.Text(t, form))
			if step := back.Plan().Children[0]; back.Group != text || back.Irreps[0].Label != text || step.Role != text || step.Method != text {
				t.Errorf("%q came back as %q, %q, %q, %q", text, back.Group, back.Irreps[0].Label, step.Role, step.Method)
			}
		}
	}
}

func TestReadTakesTextAsPeopleSaveIt(t *testing.T) {
	text := sample(t, "v1-nested")
	wide := []byte{0xff, 0xfe}
	for _, unit := range utf16.Encode([]rune(text)) {
		wide = append(wide, byte(unit), byte(unit>>8))
	}
	want := circuittest.Text(t, circuittest.Parsed(t, text))
	for name, r := range map[string]io.Reader{
		"CRLF and a mark": strings.NewReader("\ufeff" + strings.ReplaceAll(text, "\n", "\r\n")),
		"UTF-16":          bytes.NewReader(wide),
		"comments":        strings.NewReader(strings.ReplaceAll(text, "\n", "# end\n\n \t")),
		"unknown header":  strings.NewReader(strings.Replace(text, "order", "made by hand\norder", 1)),
		"no last newline": strings.NewReader(strings.TrimSpace(text)),
		"a slow pipe":     iotest.OneByteReader(strings.NewReader(text)),
		"a long line":     strings.NewReader(strings.Replace(text, "0x4", strings.Repeat("0", 200_000)+"x4", 1)),
	} {
		if c, err := circuit.Read(r); err != nil || circuittest.Text(t, c) != want {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func wantRefusal(t *testing.T, text, pattern string) {
	t.Helper()
	_, err := circuit.Read(strings.NewReader(text))
	if err == nil || !regexp.MustCompile(pattern).MatchString(err.Error()) {
		t.Errorf("want /%s/, got %v", pattern, err)
	}
}

func TestReadNamesTheLineAndTheCause(t *testing.T) {
	for _, tc := range []struct{ sample, old, new, want string }{
		{"flat", "circ 1", "circ 3", `line 2: .*version`},
		{"flat", "circ 1", "1.5", `line 2: this is not a circuit`},
		{"flat", "order 4", "order four", `line 4: .*whole number`},
		{"flat", "order 4\n", "order 4\norder 4\n", `line 5: .*twice`},
		{"flat", "order 4\n", "", `line 13: .*no "order"`},
		{"flat", "order 4", "order 5", `line 14: .*4 inputs`},
		{"flat", "field C", "field F 35", `line 5: .*not prime`},
		{"flat", "field C", "field F 2 1,0,1", `line 5: .*reducible`},
		{"flat", "field C", "field Q", `line 5: the field must be`},
		{"flat", "forward", "sideways", `line 6: .*"sideways"`},
		{"flat", "irrep 3 1", "irrep 3 2", `line 14: .*more than the order`},
		{"flat", "omega 3", "omega NaN", `line 11: omega`},
		{"flat", "ops=9", "ops=8", `line 12: the plan disagrees`},
		{"flat", "ops=4", "ops=10", `line 13: the plan disagrees`},
		{"flat", "plan 1", "plan 2", `line 13: .*one level`},
		{"flat", "w5 = sub", "w6 = sub", `line 16: want the next wire w5`},
		{"flat", "sub w0 w2", "div w0 w2", `line 16: unknown gate "div"`},
		{"flat", "sub w0 w2", "sub w0 w5", `line 16: "w5" is not an earlier wire`},
		{"flat", "sub w0 w2", "sub w0", `line 16: .*a second wire`},
		{"flat", "sub w0 w2", "sub w0 w2 w3", `line 16: unexpected "w3"`},
		{"flat", "(0-1i)", "Inf", `line 21: .*finite`},
		{"flat", " w9 w12", " w9", `line 24: .*4 outputs but lists 3`},
		{"flat", " w9 w12", " w9 w12 w0", `line 24: .*more outputs`},
		{"flat", "end\n", "end\nw13 = zero\n", `line 26: want "block"`},
		{"nested", "calls=2", "calls=3", `line 13: the plan disagrees`},
		{"nested", "with 1 ", "with 2 ", `line 12: the plan disagrees.*ops=10`},
		{"nested", "plan 1 cyclic order=2 role=H calls=2 ops=4", "", `line 12: the plan disagrees`},
		{"nested", "out w2 w3\nend", "out w2 w3\n", `line 22: .*no "end"`},
		{"nested", "block butterfly", "block C2", `line 22: .*two blocks`},
		{"nested", "twiddle 0", "twiddle 1", `line 23: .*no twiddle 1`},
		{"nested", "wires=12", "wires=13", `line 29: .*write 12`},
		{"nested", "in 0x4", "in 0x4+0", `line 31: .*wire 0 is written twice`},
		{"nested", "call C2", "call main", `line 32: no earlier block`},
		{"nested", "lanes=2 role", "lanes=0 role", `line 32: .*lanes`},
		{"nested", "from 0x2+2@1", "from 0x2+4@1", `line 32: .*wire [45] is read before`},
		{"nested", "from 0x2+2@1", "from 0x2-2@1", `line 32: .*0x2-2@1.*outside`},
		{"nested", "from 0x2+2@1", "from 0:2", `line 33: .*not a run`},
		{"nested", "to 4x2@2", "to 4x2@1", `line 32: .*wire 5 is written twice`},
		{"nested", "with 1 ", "with ", `line 35: .*1 twiddles`},
		{"nested", "out 8x4", "out 8x3", `line 39: .*3 wires are named for 4 outputs`},
	} {
		wantRefusal(t, strings.Replace(sample(t, "v1-"+tc.sample), tc.old, tc.new, 1), tc.want)
	}
}

func TestEveryCutIsNoticed(t *testing.T) {
	for _, name := range []string{"flat", "nested", "minimal"} {
		text := strings.TrimSpace(sample(t, "v1-"+name))
		for n := range len(text) {
			wantRefusal(t, text[:n], `^line \d+: .*(truncated|not a circuit: it starts with "(c|ci|cir)")`)
		}
	}
}

const tinyHeader = "circ 1\norder 1\nfield C\ntransform forward\nirrep 0 1\nblock b0 1 1\nw1 = add w0 w0\nout w1\nend\n"

// chain nests blocks that each make two calls, the second to a plain copy or not.
func chain(depth int, doubling bool, step string) string {
	text := tinyHeader
	for i := 1; i <= depth; i++ {
		name, second := fmt.Sprint("b", i), "b0"
		if i == depth {
			name = "main"
		}
		if doubling {
			second = fmt.Sprint("b", i-1)
		}
		text += fmt.Sprintf("block %s 1 1 wires=3\n%sin 0\ncall b%d role=H\nfrom 0\nto 1\ncall %s role=K\nfrom 1\nto 2\nout 2\nend\n", name, step, i-1, second)
	}
	return text
}

type endlessWord struct{}

func (endlessWord) Read(p []byte) (int, error) {
	return copy(p, bytes.Repeat([]byte("a"), len(p))), nil
}

func TestLimits(t *testing.T) {
	if ops := circuittest.Parsed(t, chain(40, true, "")).Main.Ops(); ops != 1<<40 {
		t.Errorf("%d operations", ops)
	}
	circuittest.Parsed(t, chain(500, false, ""))
	const huge = "1152921504606846976"
	scattered := "call b0 lanes=2000000000\nfrom 0@2\nto 1@2\n"
	for _, text := range []string{
		chain(70, true, ""), chain(501, false, ""), chain(30, true, "step double order=1\n"),
		strings.Replace(tinyHeader, "order 1", "order "+huge, 1),
		strings.Replace(tinyHeader, "b0 1 1", "b0 "+huge+" 1", 1),
		strings.Replace(tinyHeader, "b0 1 1", "b0 1 "+huge+"00000", 1),
		strings.Replace(tinyHeader, "b0 1 1", "b0 4000000000 1", 1),
		tinyHeader + "block main 1 1 wires=" + huge + "\nend\n",
		tinyHeader + "block main 1 1 wires=2\nin 0\ncall b0 lanes=" + huge + "\nend\n",
		tinyHeader + "block main 1 1 wires=8000000001\nin 0\n" + strings.Repeat(scattered, 4) + "out 0\nend\n",
	} {
		wantRefusal(t, text, `^line \d+: .*limit`)
	}
	if _, err := circuit.Read(endlessWord{}); err == nil || !strings.Contains(err.Error(), "limit") {
		t.Errorf("an endless word: %v", err)
	}
	large := circuittest.Parsed(t, chain(40, true, ""))
	_, err := large.Flatten()
	for _, err := range []error{err, large.WriteDOT(io.Discard)} {
		if err == nil || !strings.Contains(err.Error(), "too large") {
			t.Errorf("got %v", err)
		}
	}
}

// FuzzRead holds that what Read accepts passes Check, survives writing, and is
// safe for every pass.
func FuzzRead(f *testing.F) {
	for _, name := range []string{"v1-flat", "v1-nested", "v1-minimal", "v1-definition", "v2-set", "v2-complex-type", "v2-quaternion-type"} {
		f.Add(sample(f, name))
	}
	f.Add(chain(3, true, "step double order=1 subgroups=1,1,1 translates=2\n"))
	f.Add(onSet)
	f101 := circuittest.Field(f, "F101")
	f.Add(circuittest.Text(f, circuittest.Wrap(f101, circuittest.Random(f101, 3, circuittest.Options{Depth: 2, MaxLanes: 2}))))
	large := regexp.MustCompile(`(wires=|lanes=|order |size |block \S+ (\d+ )?)\d{5}`)
	f.Fuzz(func(t *testing.T, text string) {
		c, err := circuit.Read(strings.NewReader(text))
		if err != nil {
			if !strings.HasPrefix(err.Error(), "line ") || strings.Contains(err.Error(), "\n") {
				t.Fatalf("the error is not one line that names a line: %q", err)
			}
			return
		}
		if err := c.Check(); err != nil {
			t.Fatal(err)
		}
		if clean := circuittest.Text(t, c); circuittest.Text(t, circuittest.Parsed(t, clean)) != clean {
			t.Fatal("writing is not stable")
		}
		circuittest.Written(t, c.WritePlanDOT)
		if large.MatchString(text) || c.WriteDOT(io.Discard) != nil {
			return
		}
		circuittest.Written(t, c.WriteC)
		circuittest.Written(t, c.WriteGo)
		_ = c.WritePython(io.Discard, nil) // it refuses finite fields
		if flat := circuittest.Flattened(t, c); flat.Main.Ops() != c.Main.Ops() {
			t.Fatal("flattening changed the count")
		}
		first := []circuit.Run{circuit.Span(0, min(1, c.Main.Inputs, c.Main.Outputs))}
		circuittest.Checked(t, c.Field, c.Main.Prune(first))
		circuittest.Checked(t, c.Field, c.Main.Restrict(c.Field, first))
		if back, err := c.Main.Adjoint(c.Field); err == nil {
			circuittest.Checked(t, c.Field, back)
		}
	})
}

func TestLargePlanIsFolded(t *testing.T) {
	text := string(circuittest.Written(t, circuittest.Parsed(t, chain(10, true, "step double order=1\n")).WritePlanDOT))
	if got := strings.Count(text, "double, order 1"); got != 30 || !strings.Contains(text, "more steps") || !strings.Contains(text, "K: 1 call") {
		t.Errorf("%d steps are drawn in\n%s", got, text)
	}
}
