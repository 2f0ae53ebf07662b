package main

import (
	"context"
	"fmt"
	"runtime/debug"
	"sync"

	"github.com/groupfft/circgen/circuit"
	"github.com/groupfft/circgen/eval"
	"github.com/groupfft/circgen/field"
	"github.com/groupfft/circgen/groups"
	"github.com/groupfft/circgen/internal/app/cli"
	"github.com/groupfft/circgen/internal/data/vector"
	"github.com/groupfft/circgen/internal/memory"
	"github.com/groupfft/circgen/rankings"
	"github.com/groupfft/circgen/sets"
)

// job is a circuit and its data. The circuit is generated as late as possible,
// so that a fault in the data shows at once.
type job struct {
	field     *field.Field
	transform circuit.Transform
	points    int // the length of the data: |G|, or |X| on a set
	inputs    int // 0 if only the circuit can tell
	onSet     bool
	domain    func() (cli.Domain, error)
	circuit   func() (*circuit.Circuit, error)

	files   []string
	ballots *rankings.Profile // already read, if they named the group
}

func (c *command) newJob(ctx context.Context, files []string) (j *job, err error) {
	switch {
	case c.source.Group != "" && len(files) > 0 && ending(files[0]) == "circ":
		return nil, cli.Usagef("give -group or the circuit %s, not both", files[0])
	case c.source.Group != "":
		j, err = c.groupJob(ctx, files)
	case len(files) == 0, len(files) == 1 && !c.bench:
		return nil, cli.Usagef("give a circuit file or -group, and then the data; or -spectrum and a file of rankings")
	default:
		j, err = c.savedJob(files[0], files[1:])
	}
	if err != nil {
		return nil, err
	}
	return j, c.checkJob(j)
}

func (c *command) checkJob(j *job) error {
	switch n := len(j.files); {
	case c.bench && n > 0:
		return cli.Usagef("unexpected argument %q: -bench makes its own data", j.files[0])
	case !c.bench && n == 0:
		return cli.Usagef("name a data file, or - for standard input")
	case n > 2, n == 2 && j.transform != circuit.Convolve:
		return cli.Usagef("unexpected argument %q: a convolution takes two data files, and any other transform one", j.files[n-1])
	case c.spectrum && j.field.Char() != 0:
		return fmt.Errorf("-spectrum needs the field C or R: energies are squared lengths, which the finite field %s does not have", j.field)
	case c.spectrum && j.transform != circuit.Forward:
		return fmt.Errorf("-spectrum needs a forward transform, and this one is %s", j.transform)
	}
	length := max(j.points, j.inputs)
	if err := vector.CheckSize(j.field, 1, length); err != nil {
		return err
	}
	err := memory.Need(copiesHeld*8*float64(j.field.Degree())*float64(length), fmt.Sprintf("a transform of %d values", length))
	if err != nil && j.ballots != nil {
		err = fmt.Errorf("%w; -order %d shows the low orders of these %d items without it", err, defaultOrder, len(j.ballots.Items))
	}
	return err
}

func (c *command) groupJob(ctx context.Context, files []string) (*job, error) {
	r, err := c.source.Request(ctx)
	if err != nil {
		return nil, err
	}
	opt := r.Options
	j := &job{field: opt.Field, transform: opt.Transform, points: r.DataLen(), files: files}
	j.onSet = r.Set != nil
	j.domain = func() (cli.Domain, error) { return r.Domain, nil }
	j.circuit = sync.OnceValues(func() (*circuit.Circuit, error) { return r.Generate(ctx) })
	switch {
	case j.transform == circuit.Convolve:
		j.inputs = 2 * j.points
	case j.transform == circuit.Forward || opt.Keep == nil:
		j.inputs = j.points
	}
	return j, nil
}

func (c *command) savedJob(path string, files []string) (*job, error) {
	saved, err := c.source.Read(path)
	if err != nil {
		return nil, err
	}
	j := &job{field: saved.Field, transform: saved.Transform, points: saved.DataLen(), inputs: saved.Main.Inputs, files: files}
	j.circuit = func() (*circuit.Circuit, error) { return saved, nil }
	j.onSet = saved.On != ""
	j.domain = sync.OnceValues(func() (cli.Domain, error) { return cli.DomainOf(saved) })
	return j, nil
}

func (j *job) group() (*groups.Group, error) {
	d, err := j.domain()
	return d.Group, err
}

func (j *job) set() (*sets.Set, error) {
	d, err := j.domain()
	return d.Set, err
}

// compile also gives back the memory of reading and generating, before a large
// evaluation adds its own.
func (c *command) compile(j *job) (*circuit.Circuit, *eval.Program, error) {
	made, err := j.circuit()
	if err != nil {
		return nil, nil, err
	}
	c.Progress("compiling")
	p, err := eval.Compile(made)
	if err != nil {
		return nil, nil, err
	}
	if c.threads > 0 {
		p = p.WithThreads(c.threads)
	}
	if j.points > largeData {
		debug.FreeOSMemory()
	}
	return made, p, nil
}
