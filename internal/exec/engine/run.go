package engine

import (
	"runtime"
	"sync"
	"unsafe"

	"github.com/groupfft/circgen/circuit"
	"github.com/groupfft/circgen/internal/exec/machine"
	"github.com/groupfft/circgen/internal/exec/native"
	"github.com/groupfft/circgen/internal/exec/tape"
)

// Engine is a block made ready to run in one arithmetic. It is safe for
// concurrent use.
type Engine struct {
	arithmetic *tape.Arithmetic
	single     *executable
	bulk       func() *executable // takes enough vectors to fill the lanes; compiled at the first batch

	mutex sync.Mutex
	idle  []*workspace
}

// executable computes a fixed number of vectors.
type executable struct {
	target   machine.Target
	vectors  int
	in, out  int // words in one vector
	routine  *routine
	twiddles []uint64
	chain    *machine.Chain // the routine once more, if it is that small
}

// workspace is what one run needs for itself. An engine keeps those of finished
// runs, so that later ones allocate nothing.
type workspace struct {
	scratch []uint64
	source  []uint64 // a copy of the input, if that cannot serve as it is
	team    workers
	batch   batch
	stages  [1]stage
}

// New compiles a valid block without twiddles, for a target that this processor
// runs. It fails if one run would need more than memoryLimit.
func New(b *circuit.Block, a *tape.Arithmetic, target machine.Target) (*Engine, error) {
	return settings{defaults, a, target, native.Map}.newEngine(b)
}

func (s settings) newEngine(b *circuit.Block) (*Engine, error) {
	single, err := s.compile(b, 1)
	if err != nil {
		return nil, err
	}
	s.target = single.target
	bulk := func() *executable {
		if 2*max(single.in, single.out) > s.cacheWords {
			return single
		}
		x, err := s.compile(b, 0)
		if err != nil {
			return single // one at a time still fits
		}
		return x
	}
	return &Engine{arithmetic: s.Arithmetic, single: single, bulk: sync.OnceValue(bulk)}, nil
}

// Run computes so many vectors, one after another in src and in dst, on at most
// so many threads, or for 0 on GOMAXPROCS. The arrays may overlap.
func (e *Engine) Run(dst, src []uint64, vectors, threads int) {
	usable := !overlap(dst, src) && e.arithmetic.IsReduced(src)
	if chain := e.single.chain; chain != nil && usable && vectors == 1 {
		chain.Run(dst, src)
		return
	}
	w := e.take()
	defer e.give(w)
	if !usable {
		w.source = atLeast(w.source, len(src))
		src = w.source[:copy(w.source, src)]
		e.arithmetic.Reduce(src)
	}
	if vectors > 1 {
		if bulk := e.bulk(); bulk.vectors <= vectors {
			done := vectors - vectors%bulk.vectors
			w.run(bulk, dst, src, done, threads)
			dst, src, vectors = dst[done*bulk.out:], src[done*bulk.in:], vectors-done
		}
	}
	if vectors > 0 {
		w.run(e.single, dst, src, vectors, threads)
	}
}

func overlap(a, b []uint64) bool {
	start := func(s []uint64) uintptr { return uintptr(unsafe.Pointer(unsafe.SliceData(s))) }
	return start(a) < start(b)+8*uintptr(len(b)) && start(b) < start(a)+8*uintptr(len(a))
}

func (e *Engine) take() *workspace {
	e.mutex.Lock()
	defer e.mutex.Unlock()
	last := len(e.idle) - 1
	if last < 0 {
		return new(workspace)
	}
	w := e.idle[last]
	e.idle = e.idle[:last]
	return w
}

func (e *Engine) give(w *workspace) {
	e.mutex.Lock()
	defer e.mutex.Unlock()
	e.idle = append(e.idle, w)
}

func (w *workspace) run(x *executable, dst, src []uint64, vectors, threads int) {
	if len(w.scratch) < x.routine.scratch {
		w.scratch = Allocate(x.routine.scratch)
	}
	var team *workers
	if x.routine.large || vectors > x.vectors {
		team = w.teamOf(threads)
	}
	r := x.routine
	if vectors > x.vectors {
		// The vectors become the one task of a routine, for the team to share.
		w.batch = batch{x, vectors / x.vectors}
		s := &w.stages[0]
		*s = stage{tasks: append(s.tasks[:0], &w.batch), alone: s.alone[:0], jobs: s.jobs[:0]}
		s.complete(defaults.leastStage)
		r = &routine{stages: w.stages[:]}
	}
	var f frame
	f[input], f[output], f[scratch], f[twiddles] = src, dst, w.scratch, x.twiddles
	r.run(&f, team)
}

// teamOf returns nil for one thread.
func (w *workspace) teamOf(threads int) *workers {
	if threads == 0 {
		threads = runtime.GOMAXPROCS(0)
	}
	if threads < 2 {
		return nil
	}
	w.team.threads = min(threads, mostThreads)
	return &w.team
}

// batch is the task of running an executable several times.
type batch struct {
	*executable
	times int
}

func (b *batch) measure() effort {
	return effort{parts: b.times, cycles: float64(b.times) * b.routine.cycles, stack: b.routine.scratch, nests: true}
}

func (b *batch) run(f frame, stack []uint64, lo, hi int, team *workers) {
	in, out := b.in*b.vectors, b.out*b.vectors
	for i := lo; i < hi; i++ {
		b.routine.run(&frame{f[input][i*in:][:in], f[output][i*out:][:out], stack, nil, b.twiddles}, team)
	}
}
