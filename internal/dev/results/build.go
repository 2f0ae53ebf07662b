package main

import (
	"context"
	"fmt"
	"log"
	"math"
	"strings"
	"time"

	"github.com/groupfft/circgen/circuit"
	"github.com/groupfft/circgen/field"
	"github.com/groupfft/circgen/gen"
	"github.com/groupfft/circgen/groups"
	"github.com/groupfft/circgen/sets"
	"github.com/groupfft/circgen/verify"
)

// The largest orders that the page takes on, so that it builds in minutes and in 8 GB.
const (
	maxNaive    = 1400
	maxPaper    = 100_000
	maxVerified = 50_000_000
)

// variants names the circuits other than those of a method over C.
var variants = map[string]gen.Options{
	"any-basis": {AnyBasis: true},
	"flops":     {Minimize: gen.MinimizeFlops},
	"real":      {Field: field.Real()},
}

type request struct{ group, on, variant string }

// builder remembers its cells, since several tables show one circuit.
type builder map[request]*cell

// build returns the cell of a row for a method or a variant. It is nil if the
// method does not apply, or the group is too large for it.
func (b builder) build(r row, variant string) (*cell, error) {
	key := request{r.Group, r.On, variant}
	if known, ok := b[key]; ok {
		return known, nil
	}
	start := time.Now()
	c, err := key.generate()
	if c == nil {
		return nil, err
	}
	verified := c.DataLen() <= maxVerified
	if verified {
		if _, err := verify.Circuit(context.Background(), c, verify.Options{}); err != nil {
			return nil, fmt.Errorf("%v: %w", key, err)
		}
	}
	b[key] = newCell(c, verified)
	log.Printf("%v: %v operations, in %.1f s", key, b[key], time.Since(start).Seconds())
	return b[key], nil
}

func (r request) generate() (*circuit.Circuit, error) {
	opt, ok := variants[r.variant]
	if !ok {
		opt.Method = gen.Method(r.variant)
	}
	if r.on != "" {
		x, err := sets.Parse(r.group, r.on)
		if err != nil {
			return nil, err
		}
		return gen.OnSet(context.Background(), x, opt)
	}
	g, err := groups.Parse(r.group)
	if err != nil || g.Order() > limit(opt.Method) {
		return nil, err
	}
	c, err := gen.Circuit(context.Background(), g, opt)
	if err != nil && strings.Contains(err.Error(), "does not apply") {
		return nil, nil
	}
	return c, err
}

func limit(m gen.Method) int {
	switch m {
	case gen.Naive:
		return maxNaive
	case gen.Single, gen.Prime, gen.Double, gen.Triple, gen.Umans:
		return maxPaper
	}
	return math.MaxInt
}
