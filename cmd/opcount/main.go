// Opcount counts the operations of a circuit, explains where they go, checks
// them against Umans's bound, and fits the exponent of a family of groups.
package main

import (
	"context"
	"encoding/json"
	"io"
	"math"
	"os"

	"github.com/groupfft/circgen/count"
	"github.com/groupfft/circgen/internal/app/cli"
)

const help = `
opcount counts the operations of a Fourier transform circuit, and holds them
against Umans's bound c*|G|^(omega/2+eps).

Usage:
  opcount [-json] [-explain] [-check] [-verify] (FILE.circ | -group G)
  opcount -fit-exponent [-json | -csv] [-plot FILE] [-family NAMES] [-method NAMES]
  opcount -fit-exponent [-json | -csv] [-plot FILE] FILE.circ ...

Examples:
  opcount s5.circ
  opcount -verify s5.circ
  opcount -group 'PSL(2,13)' -method umans -explain -check
  opcount -group M24 -on 'subsets 5'
  opcount -fit-exponent
  opcount -fit-exponent -family 'PSL(2,p)' -method umans -max-order 1e5
  opcount -fit-exponent -family D,Heis -method auto,umans -plot exponents.svg
  opcount -fit-exponent -family 'A5, PSL(2,7), A6, M11' -csv
`

// command holds the flags.
type command struct {
	*cli.Command
	source *cli.Source

	json, csv, explain, check, verify, fit bool
	omega, c                               float64
	maxOrder                               int
	family, plot                           string
}

func main() {
	cmd := &command{Command: cli.New("opcount", help)}
	cmd.source = cmd.Source()
	cmd.source.Shared = []string{"eps"}
	cmd.source.NoData = true
	f := cmd.Flags
	f.BoolVar(&cmd.json, "json", false, "write JSON")
	f.BoolVar(&cmd.explain, "explain", false, "show the plan as a tree, with each step's share of the operations")
	f.BoolVar(&cmd.check, "check", false, "fail if the operations exceed the bound, or a step makes more calls or\nhas a smaller HK than its theorem allows; in a fit, if an\nexponent exceeds the bound's")
	f.BoolVar(&cmd.verify, "verify", false, "fail unless the circuit is the transform that its header says; a file\nthat does not carry its group takes -group")
	f.Float64Var(&cmd.c, "c", defaultC, "the constant `X` of the bounds; implies -check")
	f.Float64Var(&cmd.omega, "omega", 0, "the omega `X` of the bound (default that of the circuit's matrix products)")
	f.BoolVar(&cmd.fit, "fit-exponent", false, "fit log(operations) on log|G|; -method may list several, with commas")
	f.StringVar(&cmd.family, "family", "", familyUsage())
	f.Func("max-order", "fit each family up to the order `N`, such as 1000000 or 1e6\n(default the groups that take a few seconds)", cmd.setMaxOrder)
	f.BoolVar(&cmd.csv, "csv", false, "write a fit as CSV, one row for each group")
	cmd.OutputFlag(&cmd.plot, "plot", "draw a fit in `FILE`, which ends in .svg or .png")
	os.Exit(cmd.Run(cmd.run))
}

func (cmd *command) run(ctx context.Context, files []string) error {
	switch eps := cmd.source.Eps; {
	case cmd.Given("omega") && !(2 <= cmd.omega && cmd.omega <= 3):
		return cli.Usagef("-omega must be from 2 to 3, not %v", cmd.omega)
	case !(0 <= eps && eps <= maxEps):
		return cli.Usagef("-eps must be from 0 to %d, not %v", maxEps, eps)
	case !(cmd.c > 0) || math.IsInf(cmd.c, 0):
		return cli.Usagef("-c must be a finite number above 0, not %v", cmd.c)
	case cmd.fit:
		return cmd.fitExponent(ctx, files)
	}
	return cmd.countOne(ctx, files)
}

// bound returns the bound for circuits whose matrix products have exponent omega.
func (cmd *command) bound(omega float64) count.Bound {
	if cmd.Given("omega") {
		omega = cmd.omega
	}
	return count.Bound{Omega: omega, Eps: cmd.source.Eps}
}

// finish writes a result and returns the verdict of -check on it. The result of
// a failed check is still shown, but like any failure it replaces no file.
func (cmd *command) finish(verdict error, write func(io.Writer) error) error {
	if verdict == nil || cmd.Output == "" || cmd.Output == "-" {
		if err := cmd.Write(cmd.Output, write); err != nil && verdict == nil {
			return err
		}
	}
	return verdict
}

func writeJSON[T any](w io.Writer, value T) error {
	e := json.NewEncoder(w)
	e.SetIndent("", "  ")
	e.SetEscapeHTML(false)
	return e.Encode(value)
}
