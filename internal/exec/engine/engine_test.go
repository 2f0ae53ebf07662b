package engine

import (
	"fmt"
	"slices"
	"testing"

	"github.com/groupfft/circgen/circuit"
	"github.com/groupfft/circgen/field"
	"github.com/groupfft/circgen/internal/dev/circuittest"
	"github.com/groupfft/circgen/internal/exec/machine"
	"github.com/groupfft/circgen/internal/exec/native"
	"github.com/groupfft/circgen/internal/exec/tape"
	"github.com/groupfft/circgen/internal/synth/cyclic"
)

// strategies force the compiler down each of its paths on small circuits.
var strategies = map[string]limits{
	"default":      defaults,
	"expanded":     {expandWords: 1 << 20, expandCopies: 1 << 24, cacheWords: 1 << 20, leastStage: 1},
	"in chunks":    {expandWords: 1 << 20, expandCopies: 1 << 24, cacheWords: 300, chunkWords: 50, leastStage: 1},
	"laid out":     {leastStage: 1},
	"inlined":      {inline: 1 << 14, leastStage: 1},
	"fitted":       {expandWords: 300, expandCopies: 3000, cacheWords: 300, leastStage: 1},
	"part by part": {expandWords: 24, expandCopies: 400, cacheWords: 12, inline: 100, leastStage: 1},
}

// agree runs a batch under every strategy and on every target. All must give the same
// bits, the signs of zeros included, and those must be the reference interpreter's values.
func agree(t *testing.T, d domain, b *circuit.Block, vectors int) {
	t.Helper()
	agreeUnder(t, strategies, d, b, vectors)
}

func agreeUnder(t *testing.T, strategies map[string]limits, d domain, b *circuit.Block, vectors int) {
	t.Helper()
	in := d.vector(1, vectors*b.Inputs)
	var want []field.Elem
	for v := range vectors {
		want = append(want, circuittest.Run(d.Field, b, in[v*b.Inputs:][:b.Inputs])...)
	}
	given, garbage := d.encode(in), d.encode(d.vector(2, len(want)))
	var first []uint64
	for name, l := range strategies {
		for _, target := range machine.Targets() {
			if target != machine.Portable && d.arithmetic().Lowered() == nil {
				continue
			}
			e, err := settings{l, d.arithmetic(), target, native.Map}.newEngine(b)
			if err != nil {
				t.Fatal(err)
			}
			src, dst := slices.Clone(given), slices.Clone(garbage)
			e.Run(dst, src, vectors, 1+len(name)%3)
			switch {
			case e.single.target != target:
				t.Fatalf("%s: asked for %v, got %v", name, target, e.single.target)
			case !slices.Equal(src, given):
				t.Fatalf("%s, %v: the input changed", name, target)
			case first == nil && circuittest.Equal(d.Field, d.decode(dst), want):
				first = dst
			case first == nil || !slices.Equal(dst, first):
				t.Fatalf("%s, %v: wrong values, or other bits", name, target)
			}
		}
	}
}

func TestRandomCircuits(t *testing.T) {
	for i, name := range domainNames {
		d, seeds := domainOf(t, name), 6
		if d.Char() == 0 && !testing.Short() {
			seeds = 40
		}
		for n := range seeds {
			seed := 100*i + n
			t.Run(fmt.Sprint(name, "/", seed), func(t *testing.T) {
				opt := circuittest.Options{Depth: n % 4, MaxLanes: []int{70, 40, 9, 3}[n%4], Products: n%3 == 0, Real: d.real}
				agree(t, d, circuittest.Random(d.Field, uint64(seed), opt), []int{1, 1, 3, 1, 19}[n%5])
			})
		}
	}
}

// Cyclic transforms spill registers, transpose and have twiddles, which small random kernels seldom do.
func TestCyclicTransforms(t *testing.T) {
	for _, c := range []struct {
		field   string
		shape   []int
		vectors int
	}{
		{"C", []int{64}, 9},
		{"C", []int{360}, 1},
		{"C", []int{16, 16, 4}, 1},
		{"R", []int{2, 2, 2, 2, 2, 2, 2, 2, 2, 2}, 1},
		{"F12289", []int{1024}, 1},
		{"F18446744069414584321", []int{64}, 1},
		{"F2^6", []int{63}, 3},
	} {
		t.Run(fmt.Sprint(c.field, c.shape), func(t *testing.T) {
			d := domainOf(t, c.field)
			agree(t, d, cyclic.Grid(d.Field, c.shape...), c.vectors)
		})
	}
}

// sum returns a kernel whose output i is the sum of its inputs i and i+1.
func sum(n int) *circuit.Block {
	k := new(circuit.Kernel)
	for i := range int32(n) {
		k.Gates = append(k.Gates, circuit.Gate{Op: circuit.Add, A: i, B: (i + 1) % int32(n)})
		k.Results = append(k.Results, int32(n)+i)
	}
	return &circuit.Block{Inputs: n, Outputs: n, Kernel: k}
}

func TestCrowdedStoresGoInBursts(t *testing.T) {
	const rows, columns = 16, machine.AliasWords
	tight := map[string]limits{"tight": {cacheWords: 1 << 12, leastStage: 1}}
	for name, out := range map[string][]circuit.Run{
		"forwards":  {{Count: rows, Step: columns, LaneStep: 1}},
		"backwards": {{Start: columns - 1, Count: rows, Step: columns, LaneStep: -1}},
	} {
		// The last lanes are a call of their own, so that the first call's last tile steps back.
		const lanes, n = columns - 3, rows * columns
		out[0].Start += n
		rest := out[0]
		rest.Start += lanes * rest.LaneStep
		first, last := onRows(sum(rows), lanes, 0, 0), onRows(sum(rows), columns-lanes, lanes*rows, 0)
		first.Out, last.Out = out, []circuit.Run{rest}
		b := network(n, 2*n, circuit.Span(n, n), first, last)
		e, err := settings{tight["tight"], tape.Real(), machine.Portable, native.Map}.newEngine(b)
		if err != nil {
			t.Fatal(err)
		}
		if _, ok := e.single.routine.stages[0].tasks[0].(*bursts); !ok && name == "forwards" {
			t.Errorf("%s: no bursts", name)
		}
		agreeUnder(t, tight, domainOf(t, "R"), b, 1)
	}
}

// onColumns applies a square block to each column of a matrix.
func onColumns(b *circuit.Block, columns int) *circuit.Block {
	n := b.Inputs * columns
	return network(n, 2*n, circuit.Span(n, n), circuit.Call{
		Block: b, Lanes: columns,
		In:  []circuit.Run{{Count: b.Inputs, Step: columns, LaneStep: 1}},
		Out: []circuit.Run{{Start: n, Count: b.Inputs, Step: columns, LaneStep: 1}},
	})
}

// reshaped returns circuits whose loops a machine rewrites: rows that crowd the cache, which
// run in pairs, and a kernel that is long enough for sections.
func reshaped(t testing.TB) []*circuit.Circuit {
	prime := domainOf(t, "F18446744069414584321").Field
	return []*circuit.Circuit{
		circuittest.Wrap(field.Complex(), onColumns(sum(10), machine.AliasWords/2)),
		circuittest.Wrap(prime, onColumns(cyclic.Block(prime, 48), 75)),
	}
}

func TestPairsAndSections(t *testing.T) {
	for _, c := range reshaped(t) {
		agree(t, domain{Field: c.Field}, c.Main, 1)
	}
}

// A call to a network on the columns of a matrix gets a routine that is fitted to them.
func TestFittedRoutine(t *testing.T) {
	const rows, columns = 12, 107
	const n = rows * columns
	twice := network(rows, 3*rows, circuit.Span(2*rows, rows), onRows(sum(4), 3, 0, rows), onRows(sum(6), 2, rows, 2*rows))
	b := network(n, 2*n, circuit.Span(n, n), circuit.Call{
		Block: twice, Lanes: columns,
		In:  []circuit.Run{{Count: rows, Step: columns, LaneStep: 1}},
		Out: []circuit.Run{{Start: 2*n - 1, Count: rows, Step: -columns, LaneStep: -1}},
	})
	e, err := settings{strategies["fitted"], tape.Real(), machine.Best(), native.Map}.newEngine(b)
	if err != nil {
		t.Fatal(err)
	}
	if v := e.single.routine.stages[0].tasks[0].(*invocation); v.in.staged+v.out.staged > 0 {
		t.Errorf("%d words are staged", v.in.staged+v.out.staged)
	}
	agree(t, domainOf(t, "R"), b, 1)
	agree(t, domainOf(t, "C"), b, 1)
}

func network(inputs, wires int, out circuit.Run, calls ...circuit.Call) *circuit.Block {
	return &circuit.Block{Inputs: inputs, Outputs: out.Count, Network: &circuit.Network{
		Wires: wires, In: []circuit.Run{circuit.Span(0, inputs)}, Calls: calls, Out: []circuit.Run{out},
	}}
}

func onRows(b *circuit.Block, lanes, from, to int) circuit.Call {
	return circuit.Call{
		Block: b, Lanes: lanes,
		In:  []circuit.Run{{Start: from, Count: b.Inputs, Step: 1, LaneStep: b.Inputs}},
		Out: []circuit.Run{{Start: to, Count: b.Outputs, Step: 1, LaneStep: b.Outputs}},
	}
}

// ladder returns a block of so many levels, each of which calls the one below on
// two halves, puts the results in pieces, and mixes them twice by rows.
func ladder(f *field.Field, levels int) *circuit.Block {
	row := cyclic.Block(f, 4)
	if levels == 0 {
		return row
	}
	half := ladder(f, levels-1)
	n, q := 2*half.Inputs, half.Inputs/2
	var calls []circuit.Call
	for i := range 2 {
		call := onRows(half, 1, 2*q*i, 0)
		call.Out = []circuit.Run{circuit.Span(n+q*(2+i), q), circuit.Span(n+q*i, q)}
		calls = append(calls, call)
	}
	parted := network(n, 2*n, circuit.Span(n, n), calls...)
	mixed := network(n, 2*n, circuit.Span(n, n), onRows(row, n/4, 0, n))
	return network(n, 4*n, circuit.Span(3*n, n), onRows(parted, 1, 0, n), onRows(mixed, 1, n, 2*n), onRows(row, n/4, 2*n, 3*n))
}

// inPieces returns a call of a permutation whose inputs or outputs lie in pieces.
func inPieces(sources []int32, scatter bool) *circuit.Block {
	n := len(sources)
	call := onRows(&circuit.Block{Inputs: n, Outputs: n, Kernel: &circuit.Kernel{Results: sources}}, 1, 0, n)
	wiring := network(n, 2*n, circuit.Span(n, n), call)
	side, start := &call.In, 0
	if call.Block = wiring; scatter {
		side, start = &call.Out, n
	}
	*side = []circuit.Run{circuit.Span(start+n/3, 2*n/3), circuit.Span(start, n/3)}
	return network(n, 3*n, circuit.Span(n, 2*n), call, onRows(wiring, 1, 0, 2*n))
}

func TestWiringInPieces(t *testing.T) {
	permutation, repeats := make([]int32, 120), make([]int32, 120)
	for i := range int32(120) {
		permutation[i], repeats[i] = 7*i%120, 6*i%120
	}
	for _, name := range []string{"R", "C", "F7^2"} {
		d := domainOf(t, name)
		for _, sources := range [][]int32{permutation, repeats} {
			agree(t, d, inPieces(sources, true), 1)
			agree(t, d, inPieces(sources, false), 1)
		}
	}
}

func TestSplicing(t *testing.T) {
	d := domainOf(t, "C")
	b := ladder(d.Field, 5)
	if err := b.Check(d.Field); err != nil {
		t.Fatal(err)
	}
	agree(t, d, b, 2)
}

func TestChainAlternatesWithTheOutput(t *testing.T) {
	const n = 1 << 16
	f := field.Complex()
	b := network(n, 2*n, circuit.Span(n, n), circuit.Call{
		Block: cyclic.Block(f, 2), Lanes: n / 2,
		In:  []circuit.Run{{Count: 2, Step: 1, LaneStep: 2}},
		Out: []circuit.Run{{Start: n, Count: 2, Step: n / 2, LaneStep: 1}},
	})
	for range 3 {
		b = network(n, 3*n, circuit.Span(2*n, n), onRows(b, 1, 0, n), onRows(b, 1, n, 2*n))
	}
	e, err := settings{strategies["laid out"], tape.Real(), machine.Best(), native.Map}.newEngine(b)
	if err != nil {
		t.Fatal(err)
	}
	if got := e.single.routine.scratch; got > n+n/10 {
		t.Errorf("eight passes over %d values take %d words of scratch", n, got)
	}
}

func TestPaddedRowsLieMostlyInTheOutput(t *testing.T) {
	const side = 128
	d := domainOf(t, "C")
	b := cyclic.Grid(d.Field, side, side) // three passes
	e, err := New(b, d.arithmetic(), machine.Best())
	if err != nil {
		t.Fatal(err)
	}
	if got, one := e.single.routine.scratch, e.single.out; 2*got > 3*one {
		t.Errorf("%d words of scratch, for an output of %d", got, one)
	}
	agreeUnder(t, map[string]limits{"default": defaults}, d, b, 1)
}

func TestBlocksWithoutInputsOrOutputs(t *testing.T) {
	const lanes = 40
	zero := &circuit.Block{Outputs: 1, Kernel: &circuit.Kernel{Gates: []circuit.Gate{{Op: circuit.Zero}}, Results: []int32{0}}}
	sink := &circuit.Block{Inputs: 2, Kernel: &circuit.Kernel{Gates: []circuit.Gate{{Op: circuit.Add, B: 1}}}}
	zeros := network(0, 3, circuit.Span(0, 3), onRows(zero, 3, 0, 0))
	sinks := network(4, 4, circuit.Span(0, 0), onRows(sink, 2, 0, 0))
	both := network(4*lanes, 7*lanes, circuit.Span(3*lanes, 4*lanes), onRows(sinks, lanes, 0, 0), onRows(zeros, lanes, 0, 4*lanes))
	for _, name := range []string{"R", "C", "F3"} {
		d := domainOf(t, name)
		for _, b := range []*circuit.Block{zero, zeros, both, network(4, 4, circuit.Span(1, 1), onRows(sinks, 1, 0, 0))} {
			if err := b.Check(d.Field); err != nil {
				t.Fatal(err)
			}
			agree(t, d, b, 2)
		}
	}
}
