package check

import (
	"errors"
	"fmt"

	"github.com/groupfft/circgen/internal/ir"
)

// Header reports the first fault in the header, or a main block that does
// not have the header's shape.
func Header(c *ir.Circuit) error {
	if err := checkDomain(c); err != nil {
		return err
	}
	if c.Omega != 0 && !(2 <= c.Omega && c.Omega <= 3) {
		return fmt.Errorf("omega must be from 2 to 3, not %v", c.Omega)
	}
	if c.Basis != "" && c.Basis != ir.BasisAny && c.Basis != ir.BasisGiven {
		return fmt.Errorf("the basis must be any, given or left out, not %.40q", c.Basis)
	}
	spectrum := 0
	points := c.DataLen()
	domain := "order"
	if c.Size != 0 {
		domain = "size"
	}
	for _, rho := range c.Irreps {
		if err := checkIrrep(c, rho); err != nil {
			return err
		}
		spectrum = ir.SatAdd(spectrum, rho.Len())
	}
	if spectrum > points {
		return fmt.Errorf("the irreps have %d entries, more than the %s %d", spectrum, domain, points)
	}
	inputs, outputs := points, points
	switch c.Transform {
	case ir.Forward:
		outputs = spectrum
	case ir.Inverse:
		inputs = spectrum
	case ir.Convolve:
		inputs = 2 * points
	default:
		return fmt.Errorf("the transform must be forward, inverse or convolve, not %.40q", c.Transform)
	}
	if c.Main.Inputs != inputs || c.Main.Outputs != outputs {
		return fmt.Errorf("the main block has %d inputs and %d outputs, but the header's %s, irreps and transform need %d and %d",
			c.Main.Inputs, c.Main.Outputs, domain, inputs, outputs)
	}
	if c.Main.Kernel != nil && c.Main.Kernel.Twiddles > 0 {
		return errors.New("the main block has twiddles, which only a call can supply")
	}
	return nil
}

// checkDomain checks what the data lives on: the whole group, or a set.
func checkDomain(c *ir.Circuit) error {
	if c.On == "" && c.Size == 0 {
		if c.Order < 1 || c.Order > ir.MaxWires {
			return fmt.Errorf("the order must be from 1 to the limit of %d, not %d", ir.MaxWires, c.Order)
		}
		return nil
	}
	switch {
	case c.On == "":
		return fmt.Errorf("the circuit has the size %d, but names no set", c.Size)
	case c.Size < 1 || c.Size > ir.MaxWires:
		return fmt.Errorf("the size of the set must be from 1 to the limit of %d, not %d", ir.MaxWires, c.Size)
	case c.Order < 0:
		return fmt.Errorf("the order %d is negative", c.Order)
	case c.Transform == ir.Convolve:
		return errors.New("functions on a set have no convolution")
	}
	return nil
}

func checkIrrep(c *ir.Circuit, rho ir.Irrep) error {
	switch {
	case rho.Dim < 1 || rho.Label == "":
		return fmt.Errorf("irrep %.40q of dimension %d needs a label and a positive dimension", rho.Label, rho.Dim)
	case rho.Columns < 0:
		return fmt.Errorf("irrep %.40q has a negative number of columns", rho.Label)
	case c.Size == 0 && rho.Width() != rho.Dim:
		return fmt.Errorf("irrep %.40q has %d rows and %d columns, but on the whole group each block is square", rho.Label, rho.Dim, rho.Columns)
	case rho.Type > ir.TypeH:
		return fmt.Errorf("irrep %.40q has an unknown type", rho.Label)
	case rho.Type != ir.TypeR && !c.Field.IsReal():
		return fmt.Errorf("irrep %.40q has the type %s, which needs the field R, not %s", rho.Label, rho.Type, c.Field)
	}
	return nil
}
