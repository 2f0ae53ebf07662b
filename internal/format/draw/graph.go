// Package draw makes pictures for Graphviz: of gates, of plans, and Bratteli diagrams.
package draw

import (
	"io"
	"strconv"
	"strings"

	"github.com/emicklei/dot"

	"github.com/groupfft/circgen/internal/data/textio"
)

// The colours of all pictures.
const (
	ink    = "#222222"
	grey   = "#777777"
	blue   = "#d6e6f7"
	green  = "#d9efd3"
	yellow = "#fff1c7"
	red    = "#c0392b"
)

// font is the typeface of all pictures.
const font = "Helvetica"

// newGraph returns a directed graph under a title of several lines.
func newGraph(title ...string) *dot.Graph {
	g := dot.NewGraph(dot.Directed)
	g.Attr("label", literal(append(title, " ")...))
	g.Attrs("labelloc", "t", "fontname", font, "fontsize", "14", "pad", "0.2")
	g.NodeInitializer(func(n dot.Node) { n.Attrs("fontname", font, "fontsize", "11", "color", ink) })
	return g
}

// labelEdge writes text beside an edge.
func labelEdge(e dot.Edge, text string) {
	e.Attr("label", literal(" "+text+" "))
	e.Attrs("fontname", font, "fontsize", "11")
}

var escaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;", "\n", " ")

// literal returns a label that shows the lines as they are: Graphviz finds no escape,
// entity or markup in them.
func literal(lines ...string) dot.Literal {
	escaped := make([]string, len(lines))
	for i, line := range lines {
		escaped[i] = escaper.Replace(textio.Printable(textio.Shorten(line, maxLine)))
	}
	return dot.Literal(`"` + strings.Join(escaped, `\n`) + `"`)
}

// Plural writes a count with its noun.
func Plural(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return textio.Thousands(n) + " " + noun
}

// sortedID returns a key that sorts as n does. The dot package writes in order of keys,
// and Graphviz lays out in order of writing.
func sortedID(kind string, n int) string { return kind + strconv.Itoa(1e9+n) }

// write writes the graph. The dot package would drop the writer's error.
func write(w io.Writer, g *dot.Graph) error {
	_, err := io.WriteString(w, g.String())
	return err
}
