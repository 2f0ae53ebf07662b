package main

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/groupfft/circgen/circuit"
	"github.com/groupfft/circgen/internal/app/table"
	"github.com/groupfft/circgen/internal/group/groupfile"
	"github.com/groupfft/circgen/verify"
)

// verification is the outcome of -verify: a report, or else a failure.
type verification struct {
	Passed bool `json:"passed"`
	*verify.Report
	Identity string `json:"failed_identity,omitempty"`
	Irrep    string `json:"failed_irrep,omitempty"`

	failure error
}

// loadWithGroup reads a circuit file, and the definition of the -group beside it.
func (cmd *command) loadWithGroup(path string) (c *circuit.Circuit, definition string, err error) {
	source := *cmd.source
	source.Shared = append([]string{"group"}, source.Shared...)
	if c, err = source.Read(path); err != nil {
		return nil, "", err
	}
	if c.On != "" { // the group may have any order
		g, err := groupfile.ParseGenerators(source.Group)
		return c, g.Definition, err
	}
	g, _, err := source.Resolve()
	if err != nil {
		return nil, "", err
	}
	return c, g.Definition(), nil
}

// verifyCircuit returns an error only if it cannot tell whether c is right.
func (cmd *command) verifyCircuit(ctx context.Context, c *circuit.Circuit, definition string) (*verification, error) {
	report, err := verify.Circuit(ctx, c, verify.Options{Definition: definition, Progress: cmd.Progress})
	var failure *verify.Failure
	switch {
	case errors.As(err, &failure):
		return &verification{Identity: failure.Identity, Irrep: failure.Irrep, failure: err}, nil
	case errors.Is(err, verify.ErrNoGroup):
		return nil, fmt.Errorf("%w: name it with -group", err)
	case err != nil:
		return nil, err
	}
	return &verification{Passed: true, Report: &report}, nil
}

func (v *verification) writeText(w io.Writer) {
	if !v.Passed {
		fmt.Fprintln(w, "\nverification FAILED")
		return
	}
	fmt.Fprintf(w, "\nverified on %s, in %d evaluations\n", table.Cell(v.Group), v.Evaluations)
	if v.Tolerance > 0 {
		fmt.Fprintf(w, "  the largest relative error is %.1e, and %.0e would fail\n", v.RelativeError, v.Tolerance)
	} else {
		fmt.Fprintf(w, "  exactly; a wrong circuit passes with a chance of at most %.1e\n", v.Chance)
	}
	for _, identity := range v.Identities {
		fmt.Fprintln(w, "  holds:", identity)
	}
	for _, remark := range v.Remarks {
		fmt.Fprintln(w, "  note:", remark)
	}
}
