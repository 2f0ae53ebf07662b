package circ_test

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/groupfft/circgen/circuit"
	"github.com/groupfft/circgen/internal/dev/circuittest"
)

// onSet is a made-up circuit with all that version 2 adds. It only copies its inputs.
const onSet = `circ 2
group huge
on orbit {1,2}
size 10
field R
transform forward
irrep 1a 1 columns=2
irrep 2a 2 columns=1 type=C
irrep 2b 1 columns=1 type=H
basis any
omega 3
definition (1,2,3),
definition (1,2)
plan 0 orbits order=0 size=10 subgroups=2432902008176640000 calls=1 ops=0

block main 10 10 wires=10
step orbits order=0 size=10 subgroups=2432902008176640000
in 0x10
out 0x10
end
`

func TestVersion2Header(t *testing.T) {
	nested := circuittest.Parsed(t, onSet)
	if diff := cmp.Diff(onSet, circuittest.Text(t, nested)); diff != "" {
		t.Error(diff)
	}
	irreps := []circuit.Irrep{
		{Label: "1a", Dim: 1, Columns: 2},
		{Label: "2a", Dim: 2, Columns: 1, Type: circuit.TypeC},
		{Label: "2b", Dim: 1, Columns: 1, Type: circuit.TypeH},
	}
	for _, c := range []*circuit.Circuit{nested, circuittest.Parsed(t, circuittest.Text(t, circuittest.Flattened(t, nested)))} {
		if c.Order != 0 || c.Basis != circuit.BasisAny || c.On != "orbit {1,2}" || c.DataLen() != 10 || !c.Field.IsReal() || c.Definition != "(1,2,3),\n(1,2)" {
			t.Errorf("the header is %+v", c)
		}
		if diff := cmp.Diff(irreps, c.Irreps) + cmp.Diff(nested.Plan(), c.Plan()); diff != "" {
			t.Error(diff)
		}
	}
	pictures := string(circuittest.Written(t, nested.WriteDOT)) + string(circuittest.Written(t, nested.WritePlanDOT))
	for _, want := range []string{"orbit {1,2} of huge (size 10) over R", `"a[9]"`, `"F(1a)(1,2)"`, `"F(2a)(2,1).i"`, `"F(2b).k"`, "orbits, size 10"} {
		if !strings.Contains(pictures, want) {
			t.Errorf("the pictures lack %s", want)
		}
	}
}

func TestVersion2HeaderIsChecked(t *testing.T) {
	for _, tc := range []struct{ old, new, want string }{
		{"circ 2", "circ 1", `line 5: "field R" needs .*circ 2`},
		{"size 10\n", "", `no "size" line`},
		{"on orbit {1,2}\n", "", `no "on" line`},
		{"on orbit {1,2}\nsize 10", "order 10", `each block is square`},
		{"size 10", "size 9", `10 entries, more than the size 9`},
		{"size 10", "size 10\norder 43252003274489856000", `line 5: the order is too large`},
		{"basis any", "basis odd", `the basis must be`},
		{"field R", "field C", `needs the field R`},
		{"forward", "convolve", `no convolution`},
		{"type=H", "type=O", `line 9: .*R, C or H`},
		{"columns=2", "columns=0", `line 7: .*at least 1`},
		{"\nblock", "block k 1 1\nw1 = mul (0+1i) w0\nout w1\nend\nblock", `not a real number`},
	} {
		wantRefusal(t, strings.Replace(onSet, tc.old, tc.new, 1), tc.want)
	}
}

func TestVersion1IgnoresTheLinesOfASet(t *testing.T) {
	if c := circuittest.Parsed(t, strings.Replace(sample(t, "v1-flat"), "order", "size large\non Monday\nbasis unknown\norder", 1)); c.Size != 0 || c.On != "" || c.Basis != "" {
		t.Errorf("got the set %q of size %d", c.On, c.Size)
	}
}

func TestDefinitionSurvivesInVersion1(t *testing.T) {
	for _, text := range []string{"S5", circuittest.AwkwardText, "\n", "0 1\n1 0\n", "\nblock main 1 1\n\n  end ", strings.Repeat("1 é ", 5000)} {
		c := circuittest.Parsed(t, sample(t, "v1-nested"))
		c.Definition = text
		saved := circuittest.Text(t, c)
		if back := circuittest.Parsed(t, saved).Definition; back != text || !strings.HasPrefix(saved, "circ 1\n") {
			t.Errorf("%.40q came back as %.40q from %.7q", text, back, saved)
		}
	}
}
