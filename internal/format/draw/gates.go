// Drawing the gates. The picture is the flat circuit, gate for gate, with a box
// round each lane of each call that has gates.

package draw

import (
	"fmt"
	"io"
	"math"
	"strconv"

	"github.com/emicklei/dot"

	"github.com/groupfft/circgen/field"
	"github.com/groupfft/circgen/internal/data/textio"
	"github.com/groupfft/circgen/internal/ir"
	"github.com/groupfft/circgen/internal/ir/pass"
)

// Gates writes the graph of the gates for Graphviz, clustered by call. It
// refuses a circuit with more than 2,000 inputs, gates and outputs.
func Gates(w io.Writer, c *ir.Circuit) error {
	size := ir.Measure(ir.BlocksUnder(c.Main))[c.Main]
	if nodes := c.Main.Inputs + size.Gates + c.Main.Outputs; nodes > maxDrawn || size.Work > maxDrawn*maxDrawn {
		return fmt.Errorf("the circuit is too large to draw gate by gate: %s inputs, gates and outputs, where the limit is %s; "+
			"draw its plan with -format plan-dot or its chain with -format bratteli-dot, or take a smaller group",
			textio.Thousands(nodes), textio.Thousands(maxDrawn))
	}
	g := newGraph(title(c), textio.Thousands(c.Main.Ops())+" operations; a dashed edge is subtracted")
	g.Attrs("rankdir", "LR", "ranksep", "0.45", "nodesep", "0.14", "newrank", "true")
	boxes := &clusters{
		path:    []openCall{{graph: g, column: 1}},
		columns: make([]int, c.Main.Inputs),
		ready:   make([]int, c.Main.Inputs),
	}
	k := pass.Expand(c.Field, c.Main, size, boxes)
	boxes.claim(k.Gates)

	inputs, outputs := portNames(c)
	wires := drawPorts(g, "input", inputs, "source", blue)
	for i, gate := range k.Gates {
		n := boxes.homes[i].Node(sortedID("gate", i))
		styleGate(n, gate, c.Field, k.Constants)
		for j, operand := range operands(gate) {
			drawWire(g, wires[operand], n, boxes.columns[len(wires)]-boxes.columns[operand], gate.Op == ir.Sub && j == 1)
		}
		wires = append(wires, n)
	}
	for i, n := range drawPorts(g, "output", outputs, "sink", green) {
		drawWire(g, wires[k.Results[i]], n, 1, false)
	}
	return write(w, g)
}

// title says in a line what the circuit computes.
func title(c *ir.Circuit) string {
	what := map[ir.Transform]string{ir.Forward: "Fourier transform", ir.Inverse: "Inverse Fourier transform", ir.Convolve: "Convolution"}
	group := textio.Shorten(c.Group, maxGroup)
	if group == "" {
		group = "a group"
	}
	domain := fmt.Sprintf("%s (order %s)", group, textio.Thousands(c.Order))
	if c.Size != 0 {
		domain = fmt.Sprintf("%s of %s (size %s)", textio.Shorten(c.On, maxLabel), group, textio.Thousands(c.Size))
	}
	return fmt.Sprintf("%s on %s over %s", what[c.Transform], domain, c.Field)
}

// portNames calls the value at element i a[i], and row i and column j of an irrep's
// block, from 1, F(label)(i,j).
func portNames(c *ir.Circuit) (inputs, outputs []string) {
	values := func(name string) (names []string) {
		for i := range c.DataLen() {
			names = append(names, fmt.Sprintf("%s[%d]", name, i))
		}
		return names
	}
	if c.Transform == ir.Convolve {
		return append(values("a"), values("b")...), values("(a*b)")
	}
	var spectrum []string
	for _, rho := range c.Irreps {
		spectrum = append(spectrum, entryNames(rho)...)
	}
	if c.Transform == ir.Inverse {
		return spectrum, values("a")
	}
	return values("a"), spectrum
}

// entryNames names the values of an irrep's block. The parts of a complex or
// quaternionic entry end in .re, .i, .j and .k.
func entryNames(rho ir.Irrep) (names []string) {
	parts := []string{""}
	if rho.Type != ir.TypeR {
		parts = []string{".re", ".i", ".j", ".k"}[:rho.Type.Parts()]
	}
	entries := rho.Dim * rho.Width()
	for i := range entries {
		name := "F(" + textio.Shorten(rho.Label, maxLabel) + ")"
		if entries > 1 {
			name += fmt.Sprintf("(%d,%d)", i/rho.Width()+1, i%rho.Width()+1)
		}
		for _, part := range parts {
			names = append(names, name+part)
		}
	}
	return names
}

func drawPorts(g *dot.Graph, kind string, names []string, rank, colour string) (nodes []dot.Node) {
	column := g.Subgraph(kind)
	column.Delete("label")
	column.Attr("rank", rank)
	for i, name := range names {
		n := column.Node(sortedID(kind, i)).Attr("label", literal(name))
		n.Attrs("shape", "box", "style", "rounded,filled", "fillcolor", colour, "height", "0.3", "width", "0.5")
		nodes = append(nodes, n)
	}
	return nodes
}

func drawWire(g *dot.Graph, from, to dot.Node, columns int, subtracted bool) {
	e := g.Edge(from, to)
	e.Attrs("arrowsize", "0.6", "color", grey)
	if columns > 1 {
		e.Attr("minlen", strconv.Itoa(columns))
	}
	if subtracted {
		e.Attrs("style", "dashed", "color", red)
	}
}

func styleGate(n dot.Node, g ir.Gate, f *field.Field, constants []field.Elem) {
	n.Attrs("style", "filled", "fillcolor", "white", "height", "0.28", "width", "0.28")
	switch g.Op {
	case ir.Mul:
		n.Attr("label", literal("× "+roundedText(f, constants[g.B])))
		n.Attrs("shape", "box", "fillcolor", yellow, "margin", "0.05,0.02")
	case ir.Neg, ir.Zero: // free
		n.Attr("label", g.Op.String())
		n.Attrs("shape", "box", "color", grey, "fontcolor", grey, "margin", "0.05,0.02")
	default:
		n.Attr("label", map[ir.Op]string{ir.Add: "+", ir.Sub: "−", ir.Prod: "×"}[g.Op])
		n.Attrs("shape", "circle", "fixedsize", "true", "fontsize", "14")
	}
}

// roundedText gives a complex constant to four digits.
func roundedText(f *field.Field, c field.Elem) string {
	if f.Char() != 0 {
		return textio.Shorten(f.Format(c), maxConstant)
	}
	short := func(x float64) string { return strconv.FormatFloat(x, 'g', 4, 64) }
	re, im := real(c.Complex()), imag(c.Complex())
	if im == 0 {
		return short(re)
	}
	sign := "+"
	size := short(math.Abs(im))
	if im < 0 {
		sign = "-"
	}
	if size == "1" {
		size = ""
	}
	switch {
	case re != 0:
		return "(" + short(re) + sign + size + "i)"
	case im < 0:
		return sign + size + "i"
	}
	return size + "i"
}
