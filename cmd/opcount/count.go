package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"math"
	"math/big"
	"strconv"

	"github.com/groupfft/circgen/circuit"
	"github.com/groupfft/circgen/count"
	"github.com/groupfft/circgen/field"
	"github.com/groupfft/circgen/internal/app/cli"
	"github.com/groupfft/circgen/internal/app/table"
	"github.com/groupfft/circgen/internal/synth/matmul"
)

// report is all that opcount says about one circuit.
type report struct {
	Group         string            `json:"group"`
	Order         int               `json:"order"`
	On            string            `json:"on,omitempty"`
	Size          int               `json:"size"`
	Field         string            `json:"field"`
	Transform     circuit.Transform `json:"transform"`
	Ops           int               `json:"ops"`
	Adds          int               `json:"adds"`
	Muls          int               `json:"muls"`
	Products      int               `json:"products"`
	Flops         int               `json:"flops"`
	Depth         int               `json:"depth"`
	DepthIsBound  bool              `json:"depth_is_bound"`
	Quadratic     *big.Int          `json:"quadratic"`
	Omega         float64           `json:"omega"`
	StrassenShare *float64          `json:"strassen_share"`
	Eps           float64           `json:"eps"`
	Exponent      float64           `json:"bound_exponent"`
	Bound         float64           `json:"bound"`
	LeastC        float64           `json:"least_c"`
	Check         *check            `json:"check,omitempty"`
	Verify        *verification     `json:"verify,omitempty"`
	Plan          *step             `json:"plan"`

	outputs int
	field   *field.Field
}

func (cmd *command) countOne(ctx context.Context, files []string) error {
	if err := cmd.Refuse("without -fit-exponent", "family", "max-order", "plot", "csv"); err != nil {
		return err
	}
	c, definition, err := cmd.load(ctx, files)
	if err != nil {
		return err
	}
	cmd.Progress("counting")
	plan := c.Plan()
	r := newReport(c, plan, cmd.bound(count.Omega(c)))
	var verdict error
	if cmd.check || cmd.Given("c") {
		verdict = r.judge(plan, cmd.constant(c))
	}
	if cmd.verify {
		if r.Verify, err = cmd.verifyCircuit(ctx, c, definition); err != nil {
			return err
		}
		verdict = cmp.Or(r.Verify.failure, verdict) // the counts of a wrong circuit matter less
	}
	return cmd.finish(verdict, func(w io.Writer) error {
		if cmd.json {
			return writeJSON(w, r)
		}
		r.writeText(w)
		if cmd.verify {
			r.Verify.writeText(w)
		}
		if cmd.explain {
			fmt.Fprintln(w)
			r.Plan.writeTree(w)
		}
		return nil
	})
}

// load returns the circuit and, if -group comes with a file, that group's definition.
func (cmd *command) load(ctx context.Context, files []string) (c *circuit.Circuit, definition string, err error) {
	switch both := cmd.source.Group != "" && len(files) > 0; {
	case both && !cmd.verify:
		return nil, "", cli.Usagef("give -group or the file %s, not both", files[0])
	case len(files) > 1:
		return nil, "", cli.Usagef("give one circuit file, not %d; -fit-exponent takes several", len(files))
	case both:
		return cmd.loadWithGroup(files[0])
	}
	c, _, err = cmd.source.Load(ctx, files)
	return c, "", err
}

// constant returns the c of -check.
func (cmd *command) constant(c *circuit.Circuit) float64 {
	if c.On != "" && !cmd.Given("c") {
		return denseC
	}
	return cmd.c
}

func newReport(c *circuit.Circuit, plan *circuit.Plan, b count.Bound) *report {
	n := count.Of(c)
	r := &report{
		Group: c.Group, Order: c.Order, On: c.On, Size: c.DataLen(), Field: c.Field.String(), Transform: c.Transform,
		Ops: n.Ops, Adds: n.Adds, Muls: n.Muls, Products: n.Products, Flops: n.Flops,
		Depth: n.Depth, DepthIsBound: n.DepthIsBound,
		Quadratic: count.Quadratic(c),
		Omega:     b.Omega, Eps: b.Eps, Exponent: b.Exponent(),
		StrassenShare: strassenShare(c),
		Plan:          newStep(plan),
		outputs:       c.Main.Outputs, field: c.Field,
	}
	if c.On != "" {
		r.Exponent = 2 // no theorem bounds a set, so it is held against the dense matrix
	}
	r.Bound = math.Pow(float64(r.Size), r.Exponent)
	r.LeastC = float64(r.Ops) / r.Bound
	return r
}

// strassenShare returns the share of the operations that lie in products by
// Strassen's formula, or nil for a flat circuit that has some and cannot show them.
func strassenShare(c *circuit.Circuit) *float64 {
	ops := matmul.StrassenOps(c.Main)
	if ops == 0 && count.Omega(c) < 3 {
		return nil
	}
	share := float64(ops) / float64(max(c.Main.Ops(), 1))
	return &share
}

// sizeName is the symbol for the length of the data.
func (r *report) sizeName() string {
	if r.On != "" {
		return "|X|"
	}
	return "|G|"
}

func (r *report) boundName() string { return fmt.Sprintf("%s^%.4g", r.sizeName(), r.Exponent) }

func (r *report) writeText(w io.Writer) {
	domain := fmt.Sprintf("%s, order %d", table.Cell(r.Group), r.Order)
	if r.On != "" {
		domain = fmt.Sprintf("%s on %s, size %d", table.Cell(r.Group), table.Cell(r.On), r.Size)
	}
	fmt.Fprintf(w, "%s: %s over %s\n\n", domain, noun(r.Transform), r.Field)
	t := table.New("lrl")
	r.countRows(t)
	t.Add()
	t.Add("quadratic algorithm", r.Quadratic.String(), r.quadraticNote())
	t.Add(r.boundName(), wholeNumber(r.Bound), r.boundNote())
	t.Add("least c", roundedUp(r.LeastC), "with operations <= c*"+r.boundName())
	if r.Check != nil {
		t.Add()
		r.checkRows(t)
	}
	t.Write(w)
}

func (r *report) countRows(t *table.Table) {
	row := func(name string, n int, note string) { t.Add(name, strconv.Itoa(n), note) }
	row("operations", r.Ops, fmt.Sprintf("%.2f for each element", float64(r.Ops)/float64(r.Size)))
	row("  additions", r.Adds, "")
	if r.Products > 0 {
		row("  multiplications", r.Muls, fmt.Sprintf("%d of them of two variables", r.Products))
	} else {
		row("  multiplications", r.Muls, "")
	}
	switch {
	case r.field.IsReal():
		row("real flops", r.Flops, "on real input")
	case r.field.Char() == 0:
		row("real flops", r.Flops, "on complex input")
	}
	if r.DepthIsBound {
		t.Add("depth", fmt.Sprintf("<= %d", r.Depth), "an upper bound: too many wires to trace")
	} else {
		row("depth", r.Depth, "")
	}
}

func (r *report) quadraticNote() string {
	n := r.sizeName()
	note := fmt.Sprintf("%s(2%s-1)", n, n)
	if r.outputs != r.Size {
		note = fmt.Sprintf("%d outputs times 2%s-1", r.outputs, n)
	}
	if quadratic, _ := r.Quadratic.Float64(); r.Ops > 0 {
		note += fmt.Sprintf(", %.1f times as many", quadratic/float64(r.Ops))
	}
	return note
}

func (r *report) boundNote() string {
	if r.On != "" {
		return "the entries of the dense matrix"
	}
	note := fmt.Sprintf("omega = %.4g, eps = %v", r.Omega, r.Eps)
	switch {
	case r.StrassenShare == nil:
		note += "; a flat circuit does not show the share of Strassen's products"
	case *r.StrassenShare > 0:
		note += fmt.Sprintf("; %.3g%% of the operations are in Strassen's products", 100**r.StrassenShare)
	}
	return note
}

// wholeNumber rounds x, and shows no more digits than a float64 holds.
func wholeNumber(x float64) string {
	if x >= 1e15 {
		return fmt.Sprintf("%.6g", x)
	}
	return fmt.Sprintf("%.0f", x)
}

func noun(t circuit.Transform) string {
	if t == circuit.Convolve {
		return "convolution"
	}
	return string(t) + " transform"
}
