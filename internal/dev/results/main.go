// Command results writes docs/results.md from the circuits that it builds. It
// verifies each of them, and stops at one that is wrong.
//
//	go run ./internal/dev/results > docs/results.md
package main

import (
	_ "embed"
	"fmt"
	"log"
	"math"
	"os"
	"strconv"
	"strings"
	"text/template"

	"github.com/groupfft/circgen/circuit"
	"github.com/groupfft/circgen/count"
	"github.com/groupfft/circgen/internal/data/textio"
	"github.com/groupfft/circgen/internal/memory"
)

//go:embed page.md.tmpl
var page string

// cell is one circuit's place in a table. Its methods are what the page prints.
type cell struct {
	ops, flops, points int
	chain              string
	unverified         bool
}

func newCell(c *circuit.Circuit, verified bool) *cell {
	return &cell{ops: c.Main.Ops(), flops: count.Flops(c), points: c.DataLen(), chain: chain(c.Plan()), unverified: !verified}
}

// String gives the operations, or a dash for a circuit that was not built.
func (c *cell) String() string {
	switch {
	case c == nil:
		return "–"
	case c.unverified:
		return textio.Thousands(c.ops) + "†"
	}
	return textio.Thousands(c.ops)
}

func (c *cell) Ops() int         { return c.ops }
func (c *cell) Flops() int       { return c.flops }
func (c *cell) DataLen() int     { return c.points }
func (c *cell) Chain() string    { return c.chain }
func (c *cell) PerPoint() string { return fmt.Sprintf("%.1f", float64(c.ops)/float64(c.points)) }

// Baum returns his bound for a supersolvable group of this order.
func (c *cell) Baum() int { return int(8.5 * float64(c.points) * math.Log2(float64(c.points))) }

// against gives the two columns of a comparison: the other figure, and ours over it.
func against(ours, theirs int) string {
	if theirs == 0 {
		return "– | –"
	}
	return fmt.Sprintf("%s | %.2f", textio.Thousands(theirs), float64(ours)/float64(theirs))
}

// chain lists the subgroup orders under the top step, or the factors of a product.
func chain(p *circuit.Plan) string {
	switch {
	case p.Method == "torus" || p.Method == "monomial":
		return "`" + p.Method + "`"
	case p.Method == "product" && len(p.Subgroups) > 0:
		return strings.Trim(strings.ReplaceAll(fmt.Sprint(p.Subgroups), " ", "×"), "[]")
	}
	var orders []string
	for p.Method != "product" && len(p.Children) > 0 {
		p = p.Children[0]
		orders = append(orders, strconv.Itoa(p.Order))
	}
	return strings.Join(orders, " > ")
}

// row is the arguments of one row of a table.
type row struct {
	Group, On string
	Published int // 0 if there is no such figure
}

func main() {
	memory.PaceCollector()
	functions := template.FuncMap{
		"build": builder{}.build, "commas": textio.Thousands, "against": against,
		"group": func(group string, published int) row { return row{Group: group, Published: published} },
		"set":   func(group, on string, published int) row { return row{group, on, published} },
	}
	var text strings.Builder
	if err := template.Must(template.New("").Funcs(functions).Parse(page)).Execute(&text, nil); err != nil {
		log.Fatal(err)
	}
	if _, err := os.Stdout.WriteString(text.String()); err != nil {
		log.Fatal(err)
	}
}
