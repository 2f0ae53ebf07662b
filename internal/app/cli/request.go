package cli

import (
	"context"
	"fmt"
	"strings"

	"github.com/groupfft/circgen/circuit"
	"github.com/groupfft/circgen/gen"
)

// Request is a transform that the flags ask for, and that is not built yet.
type Request struct {
	Domain
	Options gen.Options // their Field is never nil

	source *Source
}

// Request reads -group, -on and the options.
func (s *Source) Request(ctx context.Context) (r *Request, err error) {
	r = &Request{source: s}
	if s.On == "" {
		r.Group, r.Options, err = s.Resolve()
		return r, err
	}
	if err := s.cmd.Refuse("with -on", "basis"); err != nil {
		return nil, err
	}
	if r.Set, err = s.ResolveSet(); err != nil {
		return nil, err
	}
	if r.Options, err = s.plainOptions(); err == nil && strings.EqualFold(s.Field, anyPrime) {
		r.Options.Field, err = gen.SplittingPrimeOnSet(ctx, r.Set)
	}
	return r, err
}

// Generate returns the circuit, flattened if -flat was given.
func (r *Request) Generate(ctx context.Context) (c *circuit.Circuit, err error) {
	s := r.source
	if s.Flat && r.DataLen() > maxFlatOrder {
		return nil, fmt.Errorf("too large to flatten: the limit is %d values, and this transform takes %d; leave out -flat", maxFlatOrder, r.DataLen())
	}
	s.cmd.Progress("generating the circuit")
	if r.Set != nil {
		c, err = gen.OnSet(ctx, r.Set, r.Options)
	} else {
		c, err = gen.Circuit(ctx, r.Group, r.Options)
	}
	if err != nil || !s.Flat {
		return c, err
	}
	s.cmd.Progress("flattening")
	return c.Flatten()
}
