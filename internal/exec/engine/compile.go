package engine

import (
	"fmt"

	"github.com/groupfft/circgen/circuit"
	"github.com/groupfft/circgen/field"
	"github.com/groupfft/circgen/internal/exec/machine"
	"github.com/groupfft/circgen/internal/exec/native"
	"github.com/groupfft/circgen/internal/exec/tape"
	"github.com/groupfft/circgen/internal/memory"
)

// memoryLimit bounds the bytes of one run on one vector: its input, output,
// scratch, code and tables. It also keeps every offset within an int32.
const memoryLimit = 16 << 30

// settings is all that decides how a block is compiled.
type settings struct {
	limits
	*tape.Arithmetic
	target  machine.Target
	mapCode func(text []byte) (*native.Code, error)
}

// compile returns the executable for so many vectors at a time; for 0, as many as
// fill the lanes. It is interpreted where it cannot be machine code.
func (s settings) compile(b *circuit.Block, vectors int) (*executable, error) {
	if lowered := s.Lowered(); lowered != nil && s.target != machine.Portable {
		c := newCompiler(s.limits, lowered, s.target)
		if top := c.survey(b); c.longestTape() <= mostInstructions {
			x, err := c.executable(top, vectors)
			if err != nil {
				return nil, err
			}
			if c.linker.Link(s.mapCode) == nil {
				x.chain = x.routine.asChain(x.twiddles)
				return x, nil
			}
		}
	}
	c := newCompiler(s.limits, s.Arithmetic, machine.Portable)
	return c.executable(c.survey(b), vectors)
}

type compiler struct {
	limits
	*tape.Arithmetic
	lanes    int // in a full tile
	taper    *tape.Compiler
	linker   machine.Linker
	blocks   map[*circuit.Block]*block
	choices  map[instance]choice
	tapes    map[*block]*tape.Tape
	routines map[instance]*routine
	twiddles []uint64
	twiddled map[twiddleKey]twiddleTable
	tables   int  // bytes, with the input and the output but not the loops
	distant  bool // whether the input or the output has distantWords
	err      error
}

func newCompiler(l limits, a *tape.Arithmetic, target machine.Target) *compiler {
	return &compiler{
		limits: l, Arithmetic: a, lanes: target.Lanes(a.Words), taper: tape.NewCompiler(a), linker: machine.Linker{Target: target},
		blocks: map[*circuit.Block]*block{}, choices: map[instance]choice{}, tapes: map[*block]*tape.Tape{},
		routines: map[instance]*routine{}, twiddled: map[twiddleKey]twiddleTable{},
	}
}

// overlaps reports whether tiles may overlap, and reach into the padding of rows.
// That spares machine code its partial vectors, but in Go it would be a data race.
func (c *compiler) overlaps() bool { return c.linker.Target != machine.Portable }

// lineLanes returns the lanes of the tiles that make a cache line, or of one if that is longer.
func (c *compiler) lineLanes() int { return max(c.lanes, machine.Line/c.Words) }

// longestTape returns about how many instructions the largest kernel has.
func (c *compiler) longestTape() (longest int) {
	for _, b := range c.blocks {
		if b.Kernel != nil {
			longest = max(longest, b.ports()+int(b.gates*c.InstructionsPerGate()))
		}
	}
	return longest
}

func (c *compiler) executable(top *block, vectors int) (*executable, error) {
	if vectors == 0 {
		vectors = c.together(top, mostLanes)
	}
	x := &executable{target: c.linker.Target, vectors: vectors, in: top.Inputs * c.Words, out: top.Outputs * c.Words}
	c.tables = 8 * (x.in + x.out)
	c.distant = max(x.in, x.out) >= distantWords
	if c.fits(c.longestTape() * bytesPerInstruction / 8) {
		x.routine = c.routineOf(top, vectors)
	}
	if c.err != nil {
		return nil, c.err
	}
	if err := memory.Need(8*float64(x.out+x.routine.scratch), "running the circuit"); err != nil {
		return nil, err
	}
	x.twiddles = Allocate(len(c.twiddles) + machine.Line) // a partial tile reads on past the last
	copy(x.twiddles, c.twiddles)
	return x, nil
}

// fits reports whether so many more words stay within the limit.
func (c *compiler) fits(words int) bool {
	if need := c.tables + c.linker.Bytes() + 8*words; c.err == nil && need > memoryLimit {
		c.err = fmt.Errorf("the circuit is too large to run: it needs at least %.1f GiB of memory, and the limit is %d GiB",
			float64(need)/(1<<30), memoryLimit>>30)
	}
	return c.err == nil
}

// routineOf returns the routine for some lanes of a block; nil if c.err is set.
func (c *compiler) routineOf(b *block, lanes int) *routine {
	r := c.routines[instance{b, lanes}]
	switch {
	case r != nil || !c.fits(0):
		return r
	case c.isExpandable(b, lanes):
		r = c.expand(b, lanes, window{}, window{})
	default:
		r = c.layOut(b)
	}
	if r == nil || !c.fits(r.scratch) {
		return nil
	}
	c.routines[instance{b, lanes}] = r
	return r
}

func (c *compiler) tapeOf(b *block) *tape.Tape {
	t := c.tapes[b]
	if t == nil {
		t = c.taper.Compile(b.Block)
		c.tapes[b] = t
	}
	return t
}

type twiddleKey struct {
	first        *field.Elem
	count, lanes int
}

// twiddleTable holds the twiddles of a call: tile by tile if its lanes are a multiple
// of one, so that a pass reads it from end to end, and otherwise row by row.
type twiddleTable struct {
	start, words      int
	tile              int // lanes
	tileStep, rowStep int // values
}

func (t *twiddleTable) at(twiddle, lane int) location {
	return locate(twiddles, t.start+t.words*(lane/t.tile*t.tileStep+twiddle*t.rowStep+lane%t.tile))
}

func (c *compiler) twiddlesOf(call *circuit.Call) twiddleTable {
	if len(call.Twiddles) == 0 {
		return twiddleTable{}
	}
	key := twiddleKey{&call.Twiddles[0], len(call.Twiddles), call.Lanes}
	t, known := c.twiddled[key]
	if known {
		return t
	}
	t = twiddleTable{start: roundUp(len(c.twiddles), machine.Line), words: c.Words, tile: c.lanes, tileStep: c.lanes, rowStep: key.lanes}
	if key.lanes%c.lanes == 0 {
		t.tileStep, t.rowStep = key.count/key.lanes*c.lanes, c.lanes
	}
	c.twiddles = append(c.twiddles, make([]uint64, t.start+key.count*c.Words-len(c.twiddles))...)
	for i, w := range call.Twiddles {
		c.AppendFactor(c.twiddles[:t.at(i/key.lanes, i%key.lanes).word()], w)
	}
	c.tables += 8 * key.count * c.Words
	c.twiddled[key] = t
	return t
}
