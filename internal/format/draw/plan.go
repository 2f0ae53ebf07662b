// Drawing the plan. Any circuit can be drawn: in a large plan the cheapest steps
// are folded into one box for each parent, and the shares still sum to the whole.

package draw

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/emicklei/dot"

	"github.com/groupfft/circgen/internal/data/textio"
	"github.com/groupfft/circgen/internal/ir"
)

// Plan writes the plan for Graphviz: each step with its subgroups, its
// calls and its share of the operations.
func Plan(w io.Writer, c *ir.Circuit) error {
	root, err := c.Plan()
	if err != nil {
		return err
	}
	heading := []string{title(c), Plural(root.Ops, "operation") + "; each box shows those that its step makes itself"}
	steps := stepsOf(root)
	if len(steps) > maxDrawnSteps {
		heading = append(heading, "the cheapest steps are folded, and those with no operations are left out")
		steps = slices.DeleteFunc(steps, func(p *ir.Plan) bool { return p.Ops == 0 })
		slices.SortStableFunc(steps, func(a, b *ir.Plan) int { return cmp.Compare(b.Ops, a.Ops) }) // parents stay first
	}
	g := newGraph(heading...)
	g.Attrs("ranksep", "0.3", "ordering", "out")
	d := planDrawing{graph: g, total: root.Ops, shown: map[*ir.Plan]bool{}}
	for _, p := range steps[:min(len(steps), maxDrawnSteps)] {
		d.shown[p] = true
	}
	d.step(root)
	return write(w, g)
}

// stepsOf lists p and all below it, level by level.
func stepsOf(p *ir.Plan) []*ir.Plan {
	steps := []*ir.Plan{p}
	for i := 0; i < len(steps); i++ {
		steps = append(steps, steps[i].Children...)
	}
	return steps
}

type planDrawing struct {
	graph        *dot.Graph
	total, boxes int
	shown        map[*ir.Plan]bool
}

func (d *planDrawing) step(p *ir.Plan) dot.Node {
	lines := []string{stepTitle(&p.Step, textio.Thousands)}
	if len(p.Subgroups) > 0 && !slices.Contains(p.Subgroups, 0) {
		lines = append(lines, subgroupsText(&p.Step))
	}
	if p.Translates > 0 {
		lines = append(lines, Plural(p.Translates, "translate"))
	}
	n := d.box(p.OwnOps(), lines...)
	folded, foldedOps := 0, 0
	for _, child := range p.Children {
		if !d.shown[child] {
			folded += len(stepsOf(child))
			foldedOps += child.Ops
			continue
		}
		calls := Plural(child.Calls, "call")
		if child.Role != "" {
			calls = textio.Shorten(child.Role, maxName) + ": " + calls
		}
		labelEdge(d.graph.Edge(n, d.step(child)).Attr("color", grey), calls)
	}
	if foldedOps > 0 {
		rest := d.box(foldedOps, Plural(folded, "more step")).Attr("style", "rounded,filled,dashed")
		d.graph.Edge(n, rest).Attrs("color", grey, "style", "dashed")
	}
	return n
}

// stepTitle names a step's method, its group's order if that is known, and the
// size of its set if it has one.
func stepTitle(s *ir.Step, number func(int) string) string {
	title := textio.Shorten(s.Method, maxName)
	if s.Order != 0 {
		title += ", order " + number(s.Order)
	}
	if s.Size != 0 {
		title += ", size " + number(s.Size)
	}
	return title
}

// box draws a step, the darker the more of the operations it makes.
func (d *planDrawing) box(ops int, lines ...string) dot.Node {
	share := float64(ops) / float64(max(d.total, 1))
	lines = append(lines, fmt.Sprintf("%s, %.1f%%", Plural(ops, "operation"), 100*share))
	d.boxes++
	n := d.graph.Node(sortedID("step", d.boxes)).Attr("label", literal(lines...))
	n.Attrs("shape", "box", "style", "rounded,filled", "margin", "0.15,0.07", "fillcolor", fmt.Sprintf("0.09 %.3f 1", maxSaturation*min(share/darkestShare, 1)))
	return n
}

func subgroupsText(s *ir.Step) string {
	names := map[string][]string{"double": {"|H|", "|K|", "|H∩K|"}, "triple": {"|H|", "|K|", "|N|"}}[s.Method]
	if len(s.Subgroups) == 1 && s.Method != "product" {
		names = []string{"|H|"}
	}
	orders := make([]string, len(s.Subgroups))
	for i, order := range s.Subgroups {
		orders[i] = textio.Thousands(order)
	}
	if len(names) != len(orders) {
		return textio.Shorten("factors "+strings.Join(orders, " × "), maxGroup)
	}
	for i, name := range names {
		orders[i] = name + " = " + orders[i]
	}
	return strings.Join(orders, ",  ")
}
