// Package verify decides whether a circuit is the transform that its header says,
// from its gates and its group alone. It shares no code with the generator, and
// knows no irreps but those that the conventions fix for Cn and Sn.
//
// Each kind of transform is characterised by a few identities that are linear in
// each of their variables, so that random values test them. docs/verify.md has the
// proofs.
package verify

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/groupfft/circgen/circuit"
	"github.com/groupfft/circgen/internal/memory"
)

// ErrNoGroup reports a circuit that does not carry its group.
var ErrNoGroup = errors.New("the circuit does not carry its group")

// Options and Report are documented in the public package.
type (
	Options struct {
		Definition string
		Progress   func(stage string)
	}
	Report struct {
		Group         string
		Identities    []string
		Evaluations   int
		Chance        float64
		RelativeError float64
		Tolerance     float64
		Remarks       []string
	}
)

// Failure is an identity that does not hold.
type Failure struct {
	Identity string
	Irrep    string // the label of the first in which it fails, or ""
	Detail   string
}

func (f *Failure) Error() string {
	where := ""
	if f.Irrep != "" {
		where = fmt.Sprintf(" in irrep %.60s", f.Irrep)
	}
	return fmt.Sprintf("verification failed%s: %s does not hold; %s", where, f.Identity, f.Detail)
}

// Circuit returns a *Failure if c is wrong, and another error if it cannot tell.
func Circuit(ctx context.Context, c *circuit.Circuit, opt Options) (Report, error) {
	if err := c.Check(); err != nil {
		return Report{}, err
	}
	opt.Definition = cmp.Or(opt.Definition, c.Definition)
	if opt.Definition == "" {
		return Report{}, ErrNoGroup
	}
	const elemBytes = 16
	if err := memory.Need(liveVectors*elemBytes*float64(c.DataLen()), "verifying the circuit"); err != nil {
		return Report{}, err
	}
	report, err := inBasis(ctx, c, c.Basis, opt)

	// A file without its group is of a release that did not mark a given basis.
	var failure *Failure
	if c.Definition == "" && c.Basis == "" && errors.As(err, &failure) && (failure.Identity == unitary.formula || failure.Identity == youngsForm.formula) {
		report, err = inBasis(ctx, c, circuit.BasisGiven, opt)
	}
	return report, err
}

func inBasis(ctx context.Context, c *circuit.Circuit, basis circuit.Basis, opt Options) (Report, error) {
	v := newVerifier(ctx, c, basis, opt.Progress)
	degree := degreeOf(c.Main)
	switch {
	case c.Transform != circuit.Convolve && degree > 1:
		v.fail(linear, "", "a prod gate leads to an output")
	case degree > 2:
		v.fail(bilinear, "", "a prod gate takes the result of another")
	case c.On != "":
		v.onSet(opt.Definition)
	default:
		v.onGroup(opt.Definition)
	}
	if v.err != nil {
		return Report{}, v.err
	}
	return v.report, nil
}

// identity is a statement about a circuit, and what its failure means.
type identity struct{ formula, meaning string }

var (
	linear   = identity{formula: "linearity"}
	bilinear = identity{formula: "bilinearity"}
	header   = identity{formula: "the header"}
)
