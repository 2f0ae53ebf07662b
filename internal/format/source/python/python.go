// Package python writes a circuit as a Python module for NumPy and PyTorch.
//
// Each block becomes a list of layers. A layer is all gates of one kind and depth,
// or all lanes of the calls to one block at one depth, and runs as a few array
// operations. Wires are numbered in the order of the layers, so that a layer reads by
// one array of indices and writes consecutive rows. The module's code is the same
// for every circuit; the layers are tables, which that code reads.
package python

import (
	"embed"
	"encoding/json"
	"fmt"
	"io"
	"strings"
	"text/template"

	"github.com/groupfft/circgen/field"
	"github.com/groupfft/circgen/internal/data/textio"
	"github.com/groupfft/circgen/internal/format/source"
	"github.com/groupfft/circgen/internal/ir"
)

//go:embed templates
var templates embed.FS

// module is what the templates read.
type module struct {
	Doc             string
	Transform       ir.Transform
	Inputs, Outputs int
	OverR, Complex  bool // the field is R; a constant is not real

	Irreps, Circuit, Constants string // packed tables
	Generators, Elements       string // one of them gives the input order, if it is known
}

// Write writes the module. Element gives the input order, and may be nil.
func Write(w io.Writer, c *ir.Circuit, element func(i int) []int) error {
	return write(w, c, element, maxAllMatrixEntries)
}

// write multiplies blocks out to matrices of at most so many entries in all.
func write(w io.Writer, c *ir.Circuit, element func(i int) []int, matrixEntries int) error {
	if c.Field.Char() != 0 {
		return fmt.Errorf("a Python module computes over C or R, not %s: NumPy and PyTorch have no finite fields; use -format c or go", c.Field)
	}
	blocks := ir.BlocksUnder(c.Main)
	if err := checkSize(blocks); err != nil {
		return err
	}
	m := &module{
		Doc:       docstring(c),
		Transform: c.Transform,
		Inputs:    c.Main.Inputs,
		Outputs:   c.Main.Outputs,
		OverR:     c.Field.IsReal(),
		Complex:   source.HasComplexConstants(blocks),
	}
	var err error
	if m.Irreps, err = packIrreps(c.Irreps); err != nil {
		return err
	}
	if err := m.setInputOrder(c, element); err != nil {
		return err
	}
	e := encode(c.Field, blocks, matrixEntries)
	m.Circuit = e.numbers.text()
	m.Constants = packConstants(e.constants.Values, m.Complex)
	return template.Must(template.ParseFS(templates, "templates/*")).ExecuteTemplate(w, "module.py.tmpl", m)
}

// checkSize refuses blocks whose tables would be too large.
func checkSize(blocks []*ir.Block) error {
	size := 0
	for _, b := range blocks {
		size = ir.SatAdd(size, b.Inputs+b.Outputs)
		if b.Kernel != nil {
			size = ir.SatAdd(size, movesPerGate*len(b.Kernel.Gates))
			continue
		}
		for _, c := range b.Network.Calls {
			size = ir.SatAdd(size, ir.SatMul(c.Lanes, max(c.Block.Inputs, c.Block.Outputs, 1))+len(c.Twiddles))
		}
	}
	if size > maxNumbers {
		return tooLarge("its tables", size)
	}
	return nil
}

func tooLarge(what string, size int) error {
	return fmt.Errorf("the circuit is too large for a Python module: %s would hold %s numbers, where the limit is %s; "+
		"save it with -format circ and run it with circeval, which reads and writes .npy files", what, textio.Thousands(size), textio.Thousands(maxNumbers))
}

// docstring returns text for a raw string. Users' text is quoted, so it cannot end it.
func docstring(c *ir.Circuit) string {
	text := "transform(x) " + strings.Join(source.Documentation(c), "\n")
	return strings.NewReplacer("\t", "    ", "circgen -elements", "elements()").Replace(text)
}

func packIrreps(irreps []ir.Irrep) (string, error) {
	var p packer
	seen := map[string]bool{}
	for _, rho := range irreps {
		label, _ := json.Marshal(rho.Label) // a string always has a form in JSON
		if seen[string(label)] {
			return "", fmt.Errorf("two irreps have the label %.40q, by which a Python module would name their blocks", rho.Label)
		}
		seen[string(label)] = true
		p.bytes(fmt.Appendf(nil, "[%s,%d,%d,%q],", label, rho.Dim, rho.Width(), rho.Type))
	}
	return p.text(), nil
}

func packConstants(constants []field.Elem, complexParts bool) string {
	var p packer
	for _, c := range constants {
		p.float(real(c.Complex()))
		if complexParts {
			p.float(imag(c.Complex()))
		}
	}
	return p.text()
}
