package count

import (
	"math"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"pgregory.net/rapid"
)

func TestFitAgainstAWorkedExample(t *testing.T) {
	// In logarithms to base 2 the points are (1,1), (2,3), (3,4), (4,7): the line is
	// y = 1.9x - 1, with squared residuals 0.7 and a spread of 5 in x. For two
	// degrees of freedom Student's quantile has the closed form below.
	got, err := FitExponent([]Point{{"d", 16, 128}, {"a", 2, 2}, {"c", 8, 16}, {"b", 4, 8}})
	if err != nil {
		t.Fatal(err)
	}
	margin := 0.95 * math.Sqrt(2/(1-0.95*0.95)) * math.Sqrt(0.7/2/5)
	want := Fit{Constant: 0.5, Exponent: 1.9, Low: 1.9 - margin, High: 1.9 + margin, LastSlope: 2}
	if diff := cmp.Diff(want, got, cmpopts.EquateApprox(0, 1e-9)); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestFitRecoversAPowerLaw(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c := rapid.IntRange(1, 100).Draw(t, "constant")
		var points []Point
		for _, m := range rapid.SliceOfNDistinct(rapid.IntRange(1, 200), 3, 10, rapid.ID).Draw(t, "roots") {
			points = append(points, Point{Order: m * m, Ops: c * m * m * m})
		}
		got, err := FitExponent(points)
		want := Fit{Constant: float64(c), Exponent: 1.5, Low: 1.5, High: 1.5, LastSlope: 1.5}
		if diff := cmp.Diff(want, got, cmpopts.EquateApprox(1e-7, 0)); err != nil || diff != "" {
			t.Fatalf("error %v; (-want +got):\n%s", err, diff)
		}
	})
}

func TestFitRefusals(t *testing.T) {
	for want, points := range map[string][]Point{
		"these have 0":       nil,
		"these have 2":       {{"S3", 6, 18}, {"C6", 6, 20}, {"S4", 24, 152}},
		"C1 has order 1":     {{"C1", 1, 0}, {"C2", 2, 2}, {"C3", 3, 8}},
		"too close together": {{"a", 1 << 60, 5}, {"b", 1<<60 + 1, 6}, {"c", 1<<60 + 2, 7}},
	} {
		if _, err := FitExponent(points); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want a message with %q", err, want)
		}
	}
}
