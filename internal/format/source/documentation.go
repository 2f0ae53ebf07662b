package source

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/groupfft/circgen/internal/ir"
)

// Documentation returns the lines that document the function which runs a circuit.
// The first continues the function's name, and those of tables start with a tab.
func Documentation(c *ir.Circuit) []string {
	formula, ports := meaning(c)
	doc := slices.Concat([]string{"computes " + formula + ".", ""}, facts(c), []string{"", ports})
	if m := c.Field.Modulus(); m != nil {
		doc = append(doc, fmt.Sprintf("A value is %d coefficients, low degree first, each below %d.", c.Field.Degree(), c.Field.Char()),
			fmt.Sprintf("The field's modulus has the coefficients %d.", m))
	} else if p := c.Field.Char(); p != 0 {
		doc = append(doc, fmt.Sprintf("A value is a residue, and must be below %d.", p))
	}
	if c.Transform == ir.Convolve {
		return doc
	}
	return append(doc, spectrumLayout(c)...)
}

// Comment returns the documentation of the named function as a comment of C or Go.
func Comment(c *ir.Circuit, name string) string {
	lines := Documentation(c)
	lines[0] = name + " " + lines[0]
	for i, line := range lines {
		if line != "" && line[0] != '\t' {
			line = " " + line
		}
		lines[i] = "//" + line
	}
	return strings.Join(lines, "\n")
}

// meaning says what the circuit computes, and from what.
func meaning(c *ir.Circuit) (formula, ports string) {
	transform := "the Fourier transform F(rho) = sum of a(g) rho(g)"
	order := "The values a(g) are in the order of circgen -elements."
	if c.Size != 0 {
		transform = "the Fourier transform on a set, with F(g.a) = rho(g) F(a)"
		order = "The values a(x) are in the order of circgen -elements."
	}
	switch c.Transform {
	case ir.Forward:
		return transform, order + " The input is a, and the output is F."
	case ir.Inverse:
		return "the inverse of " + transform, order + " The input is F, and the output is a."
	}
	return "the convolution (a*b)(z) = sum over xy = z of a(x)b(y)", order + " The input is a, then b."
}

func facts(c *ir.Circuit) (lines []string) {
	add := func(name, value string) { lines = append(lines, fmt.Sprintf("\t%-11s %s", name, value)) }
	add("group", Quoted(c.Group))
	if c.Order != 0 {
		add("order", strconv.Itoa(c.Order))
	}
	if c.Size != 0 {
		add("on", Quoted(c.On))
	}
	add("field", c.Field.String())
	add("inputs", strconv.Itoa(c.Main.Inputs))
	add("outputs", strconv.Itoa(c.Main.Outputs))
	add("operations", strconv.Itoa(c.Main.Ops()))
	return lines
}

// spectrumLayout lists where each irrep's block stands.
func spectrumLayout(c *ir.Circuit) []string {
	typed := slices.ContainsFunc(c.Irreps, func(rho ir.Irrep) bool { return rho.Type != ir.TypeR })
	row := func(offset, dim, columns, algebra, label string) string {
		line := fmt.Sprintf("\t%-11s %-6s ", offset, dim)
		if c.Size != 0 {
			line += fmt.Sprintf("%-8s ", columns)
		}
		if typed {
			line += fmt.Sprintf("%-5s ", algebra)
		}
		return line + label
	}
	var lines []string
	if typed {
		lines = append(lines, "An entry of type C or H is 2 or 4 consecutive values: its parts along 1, i, j and k.")
	}
	lines = append(lines, "F holds one row-major matrix for each irrep:", "", row("offset", "dim", "columns", "type", "label"))
	offset := 0
	for i, rho := range c.Irreps {
		if i == maxListedIrreps {
			return append(lines, fmt.Sprintf("\tand %d more, as in the header of the .circ file", len(c.Irreps)-i))
		}
		lines = append(lines, row(strconv.Itoa(offset), strconv.Itoa(rho.Dim), strconv.Itoa(rho.Width()), rho.Type.String(), Quoted(rho.Label)))
		offset += rho.Len()
	}
	return lines
}
