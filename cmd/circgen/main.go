// Circgen writes a fast Fourier transform on a finite group as an arithmetic
// circuit, a drawing, or C, Go or Python code. Run circgen -h for its usage.
package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"os"

	"github.com/groupfft/circgen/circuit"
	"github.com/groupfft/circgen/gen"
	"github.com/groupfft/circgen/internal/app/cli"
)

const help = `
circgen writes a fast Fourier transform on a finite group as an arithmetic circuit.

Usage:
  circgen -group G [flags]
  circgen FILE.circ [-flat] [-format F] [-o FILE]      convert a saved circuit

Examples:
  circgen -group S5 > s5.circ
  circgen -group 'PSL(2,7)' -field prime -method umans -o psl.circ
  circgen -group '(1,2,3)(4,5), (1,2)' -transform convolve
  circgen -group S7 -keep '[7] [6,1]' -o low.circ
  circgen -group S100 -on 'tuples 3' -o top3.circ
  circgen -group D6 -field R -o real.circ
  circgen -group S3 -format dot | dot -Tsvg > s3.svg
  circgen -group 'C4 x C6' -format c -o fft.c
  circgen -group S5 -field R -format python -o s5.py
  circgen -group S3 -elements
  circgen -group A5 -characters
`

const (
	maxListed     = 1 << 33 // numbers that -elements prints; S12 has 5.7e9
	maxDrawnOrder = 1000    // beyond it, WriteDOT is sure to refuse the circuit
)

var formats = map[string]func(*circuit.Circuit, io.Writer) error{
	"circ":     func(c *circuit.Circuit, w io.Writer) error { _, err := c.WriteTo(w); return err },
	"dot":      (*circuit.Circuit).WriteDOT,
	"plan-dot": (*circuit.Circuit).WritePlanDOT,
	"c":        (*circuit.Circuit).WriteC,
	"go":       (*circuit.Circuit).WriteGo,
	"python":   writePython,
}

// writePython takes the module's input order from the circuit's header. Without
// one, the module still transforms.
func writePython(c *circuit.Circuit, w io.Writer) error {
	domain, err := cli.DomainOf(c)
	switch {
	case err == nil:
		return c.WritePython(w, domain.Member)
	case c.Definition == "":
		return c.WritePython(w, nil)
	}
	return err
}

type command struct {
	*cli.Command
	source           *cli.Source
	format           string
	elements, irreps bool
	characters, json bool
}

func main() {
	c := &command{Command: cli.New("circgen", help)}
	c.source = c.Source()
	c.Flags.StringVar(&c.format, "format", "circ", "the `KIND` of output: circ, dot (the gates), plan-dot (the plan),\nbratteli-dot (the chain's irreps), c, go or python")
	c.Flags.BoolVar(&c.elements, "elements", false, "print the elements in input order instead, as 1-based images")
	c.Flags.BoolVar(&c.irreps, "irreps", false, "print the irreps on the generators instead, as JSON")
	c.Flags.BoolVar(&c.characters, "characters", false, "print the character table instead")
	c.Flags.BoolVar(&c.json, "json", false, "with -characters, write JSON")
	os.Exit(c.Run(c.run))
}

func (c *command) run(ctx context.Context, files []string) error {
	if c.format == "bratteli" {
		c.format = "bratteli-dot"
	}
	if err := c.checkFlags(files); err != nil {
		return err
	}
	if len(files) > 0 {
		return c.convert(files[0])
	}
	r, err := c.source.Request(ctx)
	if err != nil {
		return err
	}
	switch {
	case c.elements:
		return c.Write(c.Output, func(w io.Writer) error { return writeElements(w, r.Domain) })
	case c.characters:
		return c.writeCharacters(r.Group, r.Options.Field)
	case c.irreps:
		return c.writeIrreps(ctx, r)
	case c.format == "bratteli-dot":
		return c.Write(c.Output, func(w io.Writer) error { return gen.WriteBratteli(ctx, w, r.Group, r.Options) })
	case c.format == "dot" && r.DataLen() > maxDrawnOrder:
		return fmt.Errorf("a circuit on %d values is too large to draw gate by gate: "+
			"draw its plan with -format plan-dot or its chain with -format bratteli-dot, or take a smaller group", r.DataLen())
	}
	made, err := r.Generate(ctx)
	if err != nil {
		return err
	}
	return c.writeCircuit(made)
}

func (c *command) checkFlags(files []string) error {
	switch named := c.source.Group != ""; {
	case formats[c.format] == nil && c.format != "bratteli-dot":
		return cli.Usagef("unknown format %q: write circ, dot, plan-dot, bratteli-dot, c, go or python", c.format)
	case named && len(files) > 0:
		return cli.Usagef("unexpected argument %q: quote a group that has spaces in it, and name the output with -o", files[0])
	case len(files) > 1:
		return cli.Usagef("unexpected argument %q: only one circuit can be converted", files[1])
	case !named && len(files) == 0:
		return cli.Usagef("name a group, as in -group S5")
	case !named && c.format == "bratteli-dot":
		return cli.Usagef("-format bratteli-dot needs -group: a circuit file does not hold its chain's irreps")
	case c.source.On != "" && c.format == "bratteli-dot":
		return cli.Usagef("-format bratteli-dot draws all irreps of a group; on a set, plan-dot shows the chain")
	case c.json && !c.characters:
		return c.Refuse("without -characters", "json")
	case !named:
		return c.Refuse("with a circuit file, only with -group", "elements", "irreps", "characters")
	case c.characters:
		return cmp.Or(c.Refuse("with -characters", "elements", "irreps", "format"), c.source.RefuseAllBut("with -characters", "group", "field"))
	case c.elements:
		return c.Refuse("with -elements", "irreps", "format")
	case c.irreps:
		return c.Refuse("with -irreps", "format")
	}
	return nil
}

func (c *command) convert(path string) error {
	c.source.Shared = []string{"flat"}
	saved, err := c.source.Read(path)
	if err == nil && c.source.Flat {
		saved, err = saved.Flatten()
	}
	if err != nil {
		return err
	}
	return c.writeCircuit(saved)
}

func (c *command) writeCircuit(made *circuit.Circuit) error {
	return c.Write(c.Output, func(w io.Writer) error { return formats[c.format](made, w) })
}
