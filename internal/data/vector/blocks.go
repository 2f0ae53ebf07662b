package vector

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"

	"github.com/groupfft/circgen/circuit"
)

// block is an irrep's matrix in JSON. Columns and Type are there only on a set
// and over R, where the irrep's dimension does not tell them.
type block struct {
	Label   string
	Columns int
	Type    string
	Matrix  json.RawMessage
}

// parseSpectrum matches the blocks to the circuit's irreps by label.
func (r *Reader) parseSpectrum(blocks []block) (*Values, error) {
	if r.Irreps == nil {
		return nil, errors.New("it holds a spectrum, which only a circuit made with -transform inverse takes")
	}
	byLabel := map[string]block{}
	for _, b := range blocks {
		if b.Matrix == nil {
			return nil, fmt.Errorf(`irrep %.40q has no "matrix"; energies alone cannot be inverted`, b.Label)
		}
		if byLabel[b.Label].Matrix != nil {
			return nil, fmt.Errorf("irrep %.40q appears twice", b.Label)
		}
		byLabel[b.Label] = b
	}
	irreps, err := r.Irreps()
	if err != nil {
		return nil, err
	}
	v, err := zeros(r.Field, 1, r.Length, false)
	if err != nil {
		return nil, err
	}
	at := 0
	for _, irrep := range irreps {
		if err := byLabel[irrep.Label].fill(v, at, irrep); err != nil {
			return nil, fmt.Errorf("irrep %s: %w", irrep.Label, err)
		}
		delete(byLabel, irrep.Label)
		at += irrep.Len()
	}
	if len(byLabel) > 0 {
		return nil, fmt.Errorf("the circuit has no irrep %.40q", slices.Min(slices.Collect(maps.Keys(byLabel))))
	}
	return v, nil
}

func (b block) fill(v *Values, at int, irrep circuit.Irrep) error {
	switch {
	case b.Matrix == nil:
		return errors.New("its matrix is missing; to invert part of a spectrum, name that part with -keep")
	case cmp.Or(b.Type, irrep.Type.String()) != irrep.Type.String():
		return fmt.Errorf("its type is %.20s, but the circuit's is %s", b.Type, irrep.Type)
	case cmp.Or(b.Columns, irrep.Width()) != irrep.Width():
		return fmt.Errorf("it has %d columns, but the circuit's has %d", b.Columns, irrep.Width())
	}
	text := string(b.Matrix)
	shape, err := shapeOf(text)
	if err != nil {
		return err
	}
	wanted := []int{irrep.Dim, irrep.Width()}
	if irrep.Type != circuit.TypeR {
		wanted = append(wanted, irrep.Type.Parts())
	}
	parts := v.Field.Degree()
	if v.Field.Char() == 0 {
		parts = 2
	}
	next := func(i int) int { return at + i }
	switch {
	case slices.Equal(shape, wanted):
		return fill(v, text, 1, next)
	case slices.Equal(shape, append(wanted, parts)):
		return fill(v, text, parts, next)
	}
	return fmt.Errorf("a %d by %d matrix is wanted, of shape %s, not an array of shape %s", irrep.Dim, irrep.Width(), formatTuple(wanted), formatTuple(shape))
}

// WriteJSON writes the output of c: labelled matrices after a forward transform,
// and otherwise a list. A complex value is [re, im], a quaternion the list of its
// four parts, and a value of an extension field the list of its coefficients.
func WriteJSON(w io.Writer, c *circuit.Circuit, v *Values) error {
	p := &printer{w: w}
	p.start(c)
	if !v.Batch {
		p.vector(c, v, 0, "  ")
	} else {
		p.printf(`  "batch": [`)
		for i := range v.Vectors() {
			p.printf("%s\n    {\n", comma(i))
			p.vector(c, v, i*v.Length, "      ")
			p.printf("    }")
		}
		p.printf("\n  ]\n")
	}
	p.printf("}\n")
	return p.flush()
}

func (p *printer) start(c *circuit.Circuit) {
	p.printf("{\n  \"group\": %s,\n", quote(c.Group))
	if c.Order > 0 {
		p.printf("  \"order\": %d,\n", c.Order)
	}
	if c.On != "" {
		p.printf("  \"on\": %s,\n  \"size\": %d,\n", quote(c.On), c.Size)
	}
	p.printf("  \"field\": %s,\n  \"transform\": %s,\n", quote(c.Field.String()), quote(string(c.Transform)))
}

func (p *printer) vector(c *circuit.Circuit, v *Values, at int, indent string) {
	if c.Transform == circuit.Forward {
		p.irreps(c, v, at, indent)
		return
	}
	p.printf(`%s"values": `, indent)
	p.list(v, at, v.Length)
	p.printf("\n")
}

func (p *printer) irreps(c *circuit.Circuit, v *Values, at int, indent string) {
	p.printf(`%s"irreps": [`, indent)
	for i, irrep := range c.Irreps {
		p.printf("%s\n%s  {\"label\": %s, \"dim\": %d, ", comma(i), indent, quote(irrep.Label), irrep.Dim)
		if irrep.Columns > 0 {
			p.printf(`"columns": %d, `, irrep.Columns)
		}
		if irrep.Type != circuit.TypeR {
			p.printf(`"type": "%s", `, irrep.Type)
		}
		p.text(`"matrix": [`)
		for row := range irrep.Dim {
			if irrep.Dim > 1 {
				p.printf("%s\n%s    ", comma(row), indent)
			}
			p.row(v, at, irrep.Width(), irrep.Type.Parts())
			at += irrep.Width() * irrep.Type.Parts()
		}
		p.printf("]}")
	}
	p.printf("\n%s]\n", indent)
}

// row writes n entries, each of so many consecutive values.
func (p *printer) row(v *Values, at, n, parts int) {
	if parts == 1 {
		p.list(v, at, n)
		return
	}
	p.text("[")
	for i := range n {
		if i > 0 {
			p.text(", ")
		}
		p.list(v, at+i*parts, parts)
	}
	p.text("]")
}

func (p *printer) list(v *Values, at, n int) {
	p.text("[")
	for i := at; i < at+n && p.err == nil; i++ {
		if i > at {
			p.text(", ")
		}
		switch {
		case v.Complex != nil:
			p.printf("[%v, %v]", real(v.Complex[i])+0, imag(v.Complex[i])+0)
		case v.Field.Degree() > 1:
			p.text("[")
			p.value(v, i)
			p.text("]")
		default:
			p.value(v, i)
		}
	}
	p.text("]")
}

func comma(i int) string { return ","[:min(i, 1)] }

func quote(s string) []byte {
	text, _ := json.Marshal(s) // a string always encodes
	return text
}
