package machine

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/groupfft/circgen/internal/exec/native"
	"github.com/groupfft/circgen/internal/exec/tape"
)

// randomTape returns a tape of complex numbers or of reals, with more live values than any
// target has registers, and, if it is long, more constants than a window holds.
func randomTape(rng *rand.Rand, words, ports, instructions int) *tape.Tape {
	t := &tape.Tape{Arithmetic: &tape.Arithmetic{Words: words}}
	var values []int32
	add := func(op tape.Op, args [3]int32) {
		values = append(values, int32(len(t.Instructions)))
		t.Instructions = append(t.Instructions, tape.Instruction{Op: op, Args: args})
	}
	pick := func() int32 {
		return values[len(values)-1-rng.IntN(min(len(values), []int{3, 60, instructions}[rng.IntN(3)]))]
	}
	for port := range int32(ports) {
		add(tape.Load, [3]int32{port})
	}
	last := []tape.Op{1: tape.NegMulAdd, 2: tape.Second}[words]
	for range instructions {
		if rng.IntN(3) == 0 {
			add(tape.Constant, [3]int32{int32(len(t.Constants))})
			pair := [2]uint64{math.Float64bits(rng.Float64() - 0.5), math.Float64bits(rng.Float64() - 0.5)}
			t.Constants = append(t.Constants, pair[0], pair[rng.IntN(2)])
			continue
		}
		add(tape.Add+tape.Op(rng.IntN(int(last-tape.Add)+1)), [3]int32{pick(), pick(), pick()})
	}

	// Every value goes into the sum of some output.
	sums := slices.Clone(values[:ports])
	for i, value := range slices.Clone(values) {
		add(tape.Add, [3]int32{sums[i%ports], value})
		sums[i%ports] = values[len(values)-1]
	}
	for port, sum := range sums {
		add(tape.Store, [3]int32{sum, int32(port)})
	}
	return t
}

// randomWiring returns a wiring from the input to the output. Its ports are either the columns
// of a matrix, or cut at random, with more cursors than there are registers.
func randomWiring(rng *rand.Rand, words, lanes, ports, tiles int) *Wiring {
	const cursors = 30
	w := &Wiring{Lanes: lanes, Tiles: tiles, Loads: make([][]Piece, ports), Stores: make([][]Piece, ports)}
	for c := range cursors {
		w.Cursors = append(w.Cursors, Cursor{Space: Space(c % 2), Ahead: int32(c % 3 * Line)})
	}
	for t := range tiles * cursors {
		w.Table = append(w.Table, uint32(t/2*(ports*Line+1)))
	}
	isMatrix := rng.IntN(2) == 0
	for space, all := range [][][]Piece{Input: w.Loads, Output: w.Stores} {
		for port := range all {
			for lane, n := 0, 1; lane < lanes; lane += n {
				p := Piece{Word: int32(lane * words), Cursor: int32(space), Offset: int32((lane*ports + port) * words)}
				if !isMatrix {
					for n = 1; lane%(2*n) == 0 && 2*n <= lanes && rng.IntN(3) > 0; {
						n *= 2
					}
					p.Cursor, p.Offset = int32(space+2*rng.IntN(cursors/2)), int32(port*Line)+p.Word
				}
				p.Words = int32(n * words)
				all[port] = append(all[port], p)
			}
		}
	}
	return w
}

func link(t *testing.T, target Target, code *tape.Tape, w *Wiring) *Loop {
	k := Linker{Target: target}
	l := k.Compile(code, w)
	if err := k.Link(native.Map); err != nil {
		t.Fatal(err)
	}
	return l
}

// agree returns the loop of a target, which must give the interpreter's results. It runs
// in two ranges of tiles.
func agree(t *testing.T, rng *rand.Rand, target Target, code *tape.Tape, w *Wiring) *Loop {
	t.Helper()
	const margin = 4 * Line
	extents, cut := w.extents(), rng.IntN(min(w.Tiles, 4))
	src := make([]uint64, extents[Input])
	for i := range src {
		src[i] = math.Float64bits(rng.Float64() - 0.5)
	}
	loops := []*Loop{link(t, Portable, code, w), link(t, target, code, w)}
	var results [][]float64
	for _, l := range loops {
		dst, stack := make([]uint64, margin+extents[Output]+margin), make([]uint64, margin+l.Stack+margin)
		f := &Frame{Input: src, Output: dst[margin:][:extents[Output]]}
		l.Run(f, stack[margin:][:l.Stack], 0, cut)
		l.Run(f, stack[margin:][:l.Stack], cut, w.Tiles)
		if slices.Max(stack[:margin])+slices.Max(stack[margin+l.Stack:]) != 0 {
			t.Fatalf("%v wrote outside the stack", target)
		}
		results = append(results, floats(dst))
	}
	if !slices.Equal(results[0], results[1]) {
		t.Errorf("%v differs from the interpreter", target)
	}
	return loops[1]
}

// eachSeed runs a test on every target of machine code, with one word a value and with two.
func eachSeed(t *testing.T, seeds int, test func(t *testing.T, rng *rand.Rand, target Target, words, lanes int)) {
	for _, target := range Targets()[1:] {
		for seed := range seeds {
			t.Run(fmt.Sprint(target, "/", seed), func(t *testing.T) {
				words := 1 + seed%2
				test(t, rand.New(rand.NewPCG(uint64(seed), 1)), target, words, max(1, target.Lanes(words)>>(seed/2%4)))
			})
		}
	}
}

func TestMachineCodeEqualsTheInterpreter(t *testing.T) {
	const ports = 40
	eachSeed(t, 32, func(t *testing.T, rng *rand.Rand, target Target, words, lanes int) {
		length := []int{2 * wideConstants, 1200}[rng.IntN(2)]
		agree(t, rng, target, randomTape(rng, words, ports, length), randomWiring(rng, words, lanes, ports, 3))
	})
}

func TestCodeThatFetchesItselfEqualsTheInterpreter(t *testing.T) {
	const ports, length = 40, nearCode / 4 // no instruction has fewer bytes
	eachSeed(t, 2, func(t *testing.T, rng *rand.Rand, target Target, words, lanes int) {
		agree(t, rng, target, randomTape(rng, words, ports, length), randomWiring(rng, words, lanes, ports, 1))
	})
}

func TestLongTapesRunInSections(t *testing.T) {
	const ports = 40
	eachSeed(t, 8, func(t *testing.T, rng *rand.Rand, target Target, words, lanes int) {
		w := randomWiring(rng, words, lanes, ports, longestConvoy+5)
		if l := agree(t, rng, target, randomTape(rng, words, ports, longestWideWhole), w); len(l.sections) < 3 || l.convoy >= w.Tiles {
			t.Errorf("%d sections, in convoys of %d tiles", len(l.sections), l.convoy)
		}
	})
}

func TestCrowdedHalfLinesRunInPairs(t *testing.T) {
	const ports = 3 * cacheWays
	eachSeed(t, 16, func(t *testing.T, rng *rand.Rand, target Target, words, lanes int) {
		vector := int32(words * lanes)
		w := &Wiring{Lanes: lanes, Tiles: 6 + rng.IntN(2), Cursors: []Cursor{{Space: Input, Ahead: Line}, {Space: Output}}}
		for port := range int32(ports) {
			row := port*AliasWords + port%3/2*AliasWords/2 // a third of them do not crowd
			w.Loads = append(w.Loads, []Piece{{Words: vector, Offset: row}})
			w.Stores = append(w.Stores, []Piece{{Words: vector, Cursor: 1, Offset: row}})
		}
		for tile := range uint32(w.Tiles) {
			w.Table = append(w.Table, tile*uint32(vector), tile*uint32(vector))
		}
		if l := agree(t, rng, target, randomTape(rng, words, ports, 300), w); (l.pairs != nil) != (vector == Line/2) {
			t.Errorf("vectors of %d words are paired: %v", vector, l.pairs != nil)
		}
	})
}

func TestLoopsRefuseShortArrays(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	code, w := randomTape(rng, 1, 4, 1000), randomWiring(rng, 1, 2, 4, 3)
	l := link(t, Best(), code, w)
	src, dst, stack := make([]uint64, l.extents[Input]), make([]uint64, l.extents[Output]), make([]uint64, l.Stack)
	for name, run := range map[string]func(){
		"input":  func() { l.Run(&Frame{Input: src[1:], Output: dst}, stack, 0, 1) },
		"output": func() { l.Run(&Frame{Input: src, Output: dst[1:]}, stack, 0, 1) },
		"stack":  func() { l.Run(&Frame{Input: src, Output: dst}, stack[1:], 0, 1) },
		"tiles":  func() { l.Run(&Frame{Input: src, Output: dst}, stack, 0, w.Tiles+1) },
	} {
		func() {
			defer func() {
				if recover() == nil {
					t.Errorf("ran past the end of the %s", name)
				}
			}()
			run()
		}()
	}
}
