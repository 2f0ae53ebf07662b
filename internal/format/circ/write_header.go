package circ

import (
	"slices"
	"strconv"
	"strings"

	"github.com/groupfft/circgen/internal/ir"
)

// versionOf returns the oldest version of the format that can hold the circuit.
func versionOf(c *ir.Circuit, plan *ir.Plan) int {
	if c.Field.IsReal() || c.Size != 0 || hasStepOnSet(plan) {
		return 2
	}
	return 1
}

func hasStepOnSet(p *ir.Plan) bool {
	return p.Size != 0 || slices.ContainsFunc(p.Children, hasStepOnSet)
}

func (t *textWriter) header(c *ir.Circuit, version int) {
	t.number("circ ", version)
	t.endLine()
	t.phraseLine("group", c.Group)
	if c.Order != 0 {
		t.number("order ", c.Order)
		t.endLine()
	}
	if c.Size != 0 {
		t.phraseLine("on", c.On)
		t.number("size ", c.Size)
		t.endLine()
	}
	t.fieldLine()
	t.text("transform " + string(c.Transform))
	t.endLine()
	for _, rho := range c.Irreps {
		t.irrepLine(rho, c.Size != 0)
	}
	if c.Basis != "" {
		t.phraseLine("basis", string(c.Basis))
	}
	if c.Omega != 0 {
		t.text("omega " + strconv.FormatFloat(c.Omega, 'g', -1, 64))
		t.endLine()
	}
	if c.Definition != "" {
		t.definition(c.Definition)
	}
}

func (t *textWriter) phraseLine(keyword, text string) {
	t.text(keyword)
	t.buf = appendPhrase(t.buf, text)
	t.endLine()
}

func (t *textWriter) fieldLine() {
	if p := t.f.Char(); p == 0 {
		t.text("field " + t.f.String())
	} else {
		t.text("field F " + strconv.FormatUint(p, 10))
	}
	separator := " "
	for _, m := range t.f.Modulus() {
		t.text(separator + strconv.FormatUint(m, 10))
		separator = ","
	}
	t.endLine()
}

func (t *textWriter) irrepLine(rho ir.Irrep, onSet bool) {
	t.word("irrep ", rho.Label)
	t.number(" ", rho.Dim)
	if onSet {
		t.number(" columns=", rho.Width())
	}
	if rho.Type != ir.TypeR {
		t.text(" type=" + rho.Type.String())
	}
	t.endLine()
}

// definition writes each line of the text after "definition", and what does not
// fit there after "definition+".
func (t *textWriter) definition(text string) {
	for line := range strings.SplitSeq(text, "\n") {
		keyword := "definition"
		for len(line) > definitionWidth {
			t.phraseLine(keyword, line[:definitionWidth])
			keyword = "definition+"
			line = line[definitionWidth:]
		}
		t.phraseLine(keyword, line)
	}
}
