package gen

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/groupfft/circgen/circuit"
	"github.com/groupfft/circgen/field"
	"github.com/groupfft/circgen/groups"
	"github.com/groupfft/circgen/internal/finite"
	"github.com/groupfft/circgen/internal/irreps"
	"github.com/groupfft/circgen/internal/lift"
	"github.com/groupfft/circgen/internal/tower"
)

// compiler is the state of one call: the options, and all that is memoised.
type compiler struct {
	Options
	ctx    context.Context
	group  *finite.Group
	field  *field.Field
	forest *tower.Forest
	lifts  *lift.Table

	plans      planner
	chains     map[chainKey]*transform
	reductions map[reductionKey]*transform
	inverses   map[*transform]*transform
	products   map[productKey]product
	cyclics    map[int]*circuit.Block
	kernels    map[string]*circuit.Block
}

// bailout carries an error up the recursion to compile, as in go/parser.
type bailout struct{ err error }

func (c *compiler) fail(format string, args ...any) { panic(bailout{fmt.Errorf(format, args...)}) }

// poll stops the work if the caller has given up.
func (c *compiler) poll() {
	if err := c.ctx.Err(); err != nil {
		panic(bailout{err})
	}
}

// compile checks the request and runs a job on a new compiler.
func compile(ctx context.Context, g *groups.Group, opt Options, job func(*compiler)) (err error) {
	if g == nil {
		return errors.New("no group was given")
	}
	if err := opt.complete(); err != nil {
		return err
	}
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case bailout:
			err = cause.err
		default:
			err = fmt.Errorf("internal error on %.60s over %s; please report it: %v", g.Name(), opt.Field, cause)
		}
	}()
	forest, err := irreps.NewForest((*finite.Group)(g), opt.Field)
	if err != nil {
		return err
	}
	job(&compiler{
		Options: opt, ctx: ctx, group: forest.Group, field: opt.Field, forest: forest, lifts: lift.NewTable(forest),
		plans:      newPlanner(),
		chains:     map[chainKey]*transform{},
		reductions: map[reductionKey]*transform{},
		inverses:   map[*transform]*transform{},
		products:   map[productKey]product{},
		cyclics:    map[int]*circuit.Block{},
		kernels:    map[string]*circuit.Block{},
	})
	return nil
}

// inParallel runs independent jobs on all cores, and passes a panic in any of
// them on to the caller.
func (c *compiler) inParallel(n int, job func(i int)) {
	var next atomic.Int64
	var workers sync.WaitGroup
	var failure atomic.Pointer[func()]
	for range min(n, runtime.GOMAXPROCS(0)) {
		workers.Go(func() {
			defer func() {
				if cause := recover(); cause != nil {
					again := func() { panic(cause) }
					failure.Store(&again)
				}
			}()
			for i := int(next.Add(1)) - 1; i < n && failure.Load() == nil; i = int(next.Add(1)) - 1 {
				c.poll()
				job(i)
			}
		})
	}
	workers.Wait()
	if again := failure.Load(); again != nil {
		(*again)()
	}
}
