// Package verify decides whether a circuit is the transform that its header says,
// from its gates and its group alone, at the cost of a few evaluations. It shares no
// code with package gen. docs/verify.md has the argument.
package verify

import (
	"context"
	"errors"

	"github.com/groupfft/circgen/circuit"
	"github.com/groupfft/circgen/internal/verify"
)

// ErrNoGroup reports a circuit that does not carry its group, if Options gives none.
var ErrNoGroup = verify.ErrNoGroup

// Options may be left empty.
type Options struct {
	// Definition gives the group in place of the circuit's own, as the Definition
	// method of a group or a set returns it.
	Definition string
	// Progress, if not nil, is told each stage of the work.
	Progress func(stage string)
}

// Report describes a verification that passed.
type Report struct {
	Group       string   `json:"group"`       // the name of the group that it used
	Identities  []string `json:"identities"`  // those that hold
	Evaluations int      `json:"evaluations"` // of the circuit and its transpose

	// Chance bounds, over a finite field, the chance that a wrong circuit passes.
	Chance float64 `json:"chance,omitempty"`
	// RelativeError is, over C and R, the largest in any identity, and Tolerance
	// the largest that passes.
	RelativeError float64 `json:"error"`
	Tolerance     float64 `json:"tolerance,omitempty"`

	Remarks []string `json:"remarks,omitempty"` // what the pass does not cover
}

// Failure is the error for a circuit that is wrong.
type Failure struct {
	Identity string // the one that does not hold
	Irrep    string // the label of the first irrep in which it fails, or ""
	Detail   string // what that means
}

// Error says all three in one line.
func (f *Failure) Error() string { return (*verify.Failure)(f).Error() }

// Circuit verifies a forward or inverse transform, on a group or a set and with all
// or some irreps, or a convolution. It returns a *Failure if c is wrong, and another
// error if it cannot tell. The same circuit always gets the same answer.
func Circuit(ctx context.Context, c *circuit.Circuit, opt Options) (Report, error) {
	if c == nil {
		return Report{}, errors.New("there is no circuit to verify")
	}
	report, err := verify.Circuit(ctx, c, verify.Options(opt))
	var failure *verify.Failure
	if errors.As(err, &failure) {
		return Report{}, (*Failure)(failure)
	}
	return Report(report), err
}
