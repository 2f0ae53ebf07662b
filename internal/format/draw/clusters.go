package draw

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/emicklei/dot"

	"github.com/groupfft/circgen/internal/data/textio"
	"github.com/groupfft/circgen/internal/ir"
)

// clusters follows the expansion, and finds each gate's box and column. A box
// starts to the right of all that feed it, so the stages of a transform line up.
type clusters struct {
	path    []openCall
	homes   []*dot.Graph // of each gate so far
	columns []int        // of each wire so far
	ready   []int        // the first column of a box that reads the wire
	boxes   int
}

// openCall is a lane in progress. It gets its box with its first gate.
type openCall struct {
	call              *ir.Call
	lane              int
	column, firstWire int
	graph             *dot.Graph
}

func (cl *clusters) Enter(c *ir.Call, lane int, in []int32, emitted []ir.Gate) {
	cl.claim(emitted)
	open := openCall{call: c, lane: lane, column: cl.path[len(cl.path)-1].column, firstWire: len(cl.columns)}
	for _, w := range in {
		if boxed(c.Block) {
			open.column = max(open.column, cl.ready[w])
		}
	}
	cl.path = append(cl.path, open)
}

func (cl *clusters) Leave(emitted []ir.Gate) {
	cl.claim(emitted)
	open := cl.path[len(cl.path)-1]
	cl.path = cl.path[:len(cl.path)-1]
	if made := cl.columns[open.firstWire:]; open.graph != nil {
		next := slices.Max(made) + boxGap + min(open.call.Block.Outputs/2, maxCrossingColumns)
		for i := range made {
			cl.ready[open.firstWire+i] = next
		}
	}
}

// claim puts the new gates in the innermost call.
func (cl *clusters) claim(emitted []ir.Gate) {
	for _, g := range emitted[len(cl.homes):] {
		depth := len(cl.path) - 1
		column := cl.path[depth].column
		for _, w := range operands(g) {
			column = max(column, cl.columns[w]+1)
		}
		cl.homes = append(cl.homes, cl.box(depth))
		cl.columns = append(cl.columns, column)
		cl.ready = append(cl.ready, column+1)
	}
}

func operands(g ir.Gate) []int32 { return []int32{g.A, g.B}[:g.Op.Operands()] }

// boxed leaves out the networks that are no step: more boxes would be clutter.
func boxed(b *ir.Block) bool { return b.Step != nil || b.Kernel != nil }

func (cl *clusters) box(depth int) *dot.Graph {
	open := &cl.path[depth]
	if open.graph != nil {
		return open.graph
	}
	parent := cl.box(depth - 1)
	b := open.call.Block
	if !boxed(b) {
		return parent
	}
	label := textio.Shorten(b.Name, maxName)
	if b.Step != nil {
		label = stepTitle(b.Step, strconv.Itoa)
	}
	if open.call.Role != "" {
		label = textio.Shorten(open.call.Role, maxName) + ": " + label
	}
	if open.call.Lanes > 1 {
		label += fmt.Sprintf(" (%d of %d)", open.lane+1, open.call.Lanes)
	}
	cl.boxes++
	open.graph = parent.Subgraph(sortedID("call", cl.boxes), dot.ClusterOption{})
	open.graph.Attr("label", literal(label))
	open.graph.Attrs("style", "rounded,filled", "fillcolor", "#3366990f", "color", "#9fb3c8", "fontname", font, "fontsize", "10",
		"fontcolor", "#334e68", "labeljust", "l")
	return open.graph
}
