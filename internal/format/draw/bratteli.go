package draw

import (
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"

	"github.com/emicklei/dot"

	"github.com/groupfft/circgen/internal/data/textio"
)

// Level is one group of a chain, with its irreps.
type Level struct {
	Order    int
	Labels   []string
	Dims     []int
	Branches [][]int // for each irrep, the irreps of the next, smaller level in it, with repeats
}

// Bratteli draws a chain of groups, largest first: a row of irreps for each, joined
// to the irreps that their restrictions contain. Multiplicities above 1 are marked.
func Bratteli(w io.Writer, title string, levels []Level) error {
	if err := checkLevels(levels); err != nil {
		return err
	}
	g := newGraph(textio.Shorten(title, maxTitle), "each irrep is joined to the irreps in its restriction")
	g.Attrs("ranksep", "0.7", "nodesep", "0.18", "splines", "line")
	var above []dot.Node // a caption, then the irreps
	for i, level := range levels {
		row := drawLevel(g, i, level)
		if i > 0 {
			g.Edge(above[0], row[0]).Attrs("style", "invis", "weight", "100")
			for j, branches := range levels[i-1].Branches {
				drawBranches(g, above[1+j], row[1:], branches)
			}
		}
		above = row
	}
	return write(w, g)
}

func checkLevels(levels []Level) error {
	irreps, edges := 0, 0
	for i, level := range levels {
		irreps += len(level.Labels)
		last := i == len(levels)-1
		if len(level.Dims) != len(level.Labels) || !last && len(level.Branches) != len(level.Labels) {
			return fmt.Errorf("level %d of the chain needs a dimension and branches for each label", i)
		}
		for j := 0; j < len(level.Branches) && !last; j++ {
			below := slices.Compact(slices.Sorted(slices.Values(level.Branches[j])))
			if len(below) > 0 && (below[0] < 0 || below[len(below)-1] >= len(levels[i+1].Labels)) {
				return fmt.Errorf("irrep %d at level %d of the chain branches to one that does not exist", j, i)
			}
			edges += len(below)
		}
	}
	if irreps > maxIrreps || edges > maxBranches {
		return fmt.Errorf("the Bratteli diagram is too large to draw: %d irreps and %d edges, where the limits are %d and %d; "+
			"draw the plan with -format plan-dot, or take a smaller group", irreps, edges, maxIrreps, maxBranches)
	}
	return nil
}

func drawLevel(g *dot.Graph, i int, level Level) []dot.Node {
	rank := g.Subgraph(sortedID("level", i))
	rank.Delete("label")
	rank.Attr("rank", "same")
	caption := rank.Node(sortedID("caption", i)).Attr("label", literal("order "+textio.Thousands(level.Order)))
	caption.Attrs("shape", "plaintext", "fontcolor", grey)
	row := []dot.Node{caption}
	for j, label := range level.Labels {
		n := rank.Node(sortedID(sortedID("irrep", i), j)).Attr("label", literal(textio.Shorten(label, maxLabel), "dim "+textio.Thousands(level.Dims[j])))
		n.Attrs("shape", "box", "style", "rounded,filled", "fillcolor", blue, "margin", "0.07,0.04", "width", "0.5")
		rank.Edge(row[j], n).Attr("style", "invis") // keeps the irreps in their order
		row = append(row, n)
	}
	return row
}

func drawBranches(g *dot.Graph, from dot.Node, below []dot.Node, branches []int) {
	times := map[int]int{}
	for _, j := range branches {
		times[j]++
	}
	for _, j := range slices.Sorted(maps.Keys(times)) {
		e := g.EdgeWithPorts(from, below[j], "s", "n")
		e.Attrs("dir", "none", "color", grey)
		if m := times[j]; m > 1 {
			labelEdge(e, "×"+strconv.Itoa(m))
			e.Attrs("color", red, "fontcolor", red, "penwidth", "1.6")
		}
	}
}
