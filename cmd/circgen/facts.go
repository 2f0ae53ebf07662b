package main

// What circgen prints in place of a circuit.

import (
	"context"
	"fmt"
	"io"
	"strconv"

	"github.com/groupfft/circgen/field"
	"github.com/groupfft/circgen/gen"
	"github.com/groupfft/circgen/groups"
	"github.com/groupfft/circgen/internal/app/characters"
	"github.com/groupfft/circgen/internal/app/cli"
)

func (c *command) writeCharacters(g *groups.Group, f *field.Field) error {
	if f != field.Complex() {
		return cli.Usagef("-characters prints the table over C, not over %s; its indicators say which irreps are real", f)
	}
	c.Progress("computing the characters")
	table, err := characters.Of(g)
	if err != nil {
		return err
	}
	if c.json {
		return c.Write(c.Output, table.WriteJSON)
	}
	return c.Write(c.Output, table.WriteText)
}

func (c *command) writeIrreps(ctx context.Context, r *cli.Request) error {
	if r.Set != nil {
		return c.Write(c.Output, func(w io.Writer) error { return gen.WriteIrrepsOnSet(ctx, w, r.Set, r.Options) })
	}
	set, err := gen.Irreps(ctx, r.Group, r.Options)
	if err != nil {
		return err
	}
	return c.Write(c.Output, func(w io.Writer) error { _, err := set.WriteTo(w); return err })
}

func writeElements(w io.Writer, d cli.Domain) error {
	if width := len(d.Member(0)); d.DataLen() > maxListed/max(width, 1) {
		return fmt.Errorf("too large to list: %d elements on %d points, and the limit is %d numbers", d.DataLen(), width, maxListed)
	}
	var line []byte
	for i := range d.DataLen() {
		line = line[:0]
		for k, point := range d.Member(i) {
			if k > 0 {
				line = append(line, ' ')
			}
			line = strconv.AppendInt(line, int64(point+1), 10)
		}
		line = append(line, '\n')
		if _, err := w.Write(line); err != nil {
			return err
		}
	}
	return nil
}
