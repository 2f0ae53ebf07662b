package draw

import (
	"encoding/xml"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/groupfft/circgen/internal/data/textio"
)

// chainOfS3 is S3 > 1, where the irrep of dimension 2 has multiplicity 2.
func chainOfS3() []Level {
	return []Level{
		{Order: 6, Labels: []string{"[3]", "[2,1]", "[1,1,1]"}, Dims: []int{1, 2, 1}, Branches: [][]int{{0}, {0, 0}, {0}}},
		{Order: 1, Labels: []string{"1"}, Dims: []int{1}},
	}
}

func TestBratteliDrawsEachBranchOnce(t *testing.T) {
	var text strings.Builder
	if err := Bratteli(&text, "S3", chainOfS3()); err != nil {
		t.Fatal(err)
	}
	for part, want := range map[string]int{`dir="none"`: 3, "×2": 1, `"[2,1]\ndim 2"`: 1, `"order 6"`: 1} {
		if got := strings.Count(text.String(), part); got != want {
			t.Errorf("%s stands %d times, want %d", part, got, want)
		}
	}
}

func TestBratteliRefuses(t *testing.T) {
	wrong, short := chainOfS3(), chainOfS3()
	wrong[0].Branches[0][0], short[0].Dims = 1, nil
	large := []Level{{Labels: make([]string, maxIrreps+1), Dims: make([]int, maxIrreps+1)}}
	for want, levels := range map[string][]Level{"does not exist": wrong, "needs a dimension": short, "plan-dot": large} {
		var text strings.Builder
		if err := Bratteli(&text, "", levels); err == nil || !strings.Contains(err.Error(), want) || text.Len() > 0 {
			t.Errorf("want %q and no output, got %v", want, err)
		}
	}
}

func TestGraphvizShowsUsersTextAsItIs(t *testing.T) {
	if _, err := exec.LookPath("dot"); err != nil {
		t.Skip("no Graphviz")
	}
	const title = `"]; a->b \N \G &amp; <b>x</b> {|} \`
	var text strings.Builder
	if err := Bratteli(&text, title, chainOfS3()); err != nil {
		t.Fatal(err)
	}
	cmd := exec.Command("dot", "-Tsvg")
	cmd.Stdin = strings.NewReader(text.String())
	svg, err := cmd.Output()
	if err != nil {
		t.Fatal(err)
	}
	var picture struct {
		Texts []string `xml:"g>text"`
	}
	if err := xml.Unmarshal(svg, &picture); err != nil || !slices.Contains(picture.Texts, title) {
		t.Errorf("the title became %q: %v", picture.Texts, err)
	}
}

func TestThousands(t *testing.T) {
	for n, want := range map[int]string{0: "0", 999: "999", 1000: "1,000", 479001600: "479,001,600"} {
		if got := textio.Thousands(n); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
