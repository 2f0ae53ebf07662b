package circ_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/groupfft/circgen/field"
	"github.com/groupfft/circgen/internal/dev/circuittest"
)

// Each sample writes back as it stands, and takes data to values that are known
// without it.
func TestLaterSamplesOpenWhole(t *testing.T) {
	for _, tc := range []struct {
		name, header string
		in, want     []float64
	}{
		{"v1-definition", `C "" 6 [1x1R 2x2R 1x1R]`, []float64{1, 0, 0, 0, 0, 0}, []float64{1, 1, 0, 0, 1, 1}},
		{"v2-complex-type", `R "" 3 [1x1R 1x1C]`, []float64{0, 1, 0}, []float64{1, -0.5, -math.Sqrt(3) / 2}},
		{"v2-quaternion-type", `R "" 8 [1x1R 1x1R 1x1R 1x1R 1x1H]`, []float64{1, 0, 0, 0, 0, 0, 0, 0}, []float64{1, 1, 1, 1, 1, 0, 0, 0}},
		{"v2-set", `C "subsets 2" 6 [1x1R 3x1R 2x1R]`, []float64{1, 1, 1, 1, 1, 1}, []float64{math.Sqrt(6), 0, 0, 0, 0, 0}},
	} {
		text := sample(t, tc.name)
		c := circuittest.Parsed(t, text)
		var shapes []string
		for _, rho := range c.Irreps {
			shapes = append(shapes, fmt.Sprintf("%dx%d%s", rho.Dim, rho.Width(), rho.Type))
		}
		if header := fmt.Sprintf("%s %q %d %s", c.Field, c.On, c.DataLen(), shapes); header != tc.header || c.Definition == "" {
			t.Errorf("%s has the header %s and the definition %q", tc.name, header, c.Definition)
		}
		_, uncommented, _ := strings.Cut(text, "\n")
		if diff := cmp.Diff(uncommented, circuittest.Text(t, c)); diff != "" {
			t.Errorf("%s:\n%s", tc.name, diff)
		}
		circuittest.WantValues(t, c.Field, circuittest.Run(c.Field, c.Main, reals(tc.in)), reals(tc.want))
	}
}

func reals(values []float64) (elems []field.Elem) {
	for _, x := range values {
		elems = append(elems, field.FromComplex(complex(x, 0)))
	}
	return elems
}
