// Package matmul builds matrix products, by the classical formula or by
// Winograd's form of Strassen's. The blocks that use the latter have names that
// start with "strassen", which is how StrassenOps finds them.
package matmul

import (
	"slices"

	"github.com/groupfft/circgen/circuit"
	"github.com/groupfft/circgen/internal/algebra/linalg"
	"github.com/groupfft/circgen/internal/bailout"
	"github.com/groupfft/circgen/internal/memory"
	"github.com/groupfft/circgen/internal/synth/sparse"
)

// Mode chooses the formula.
type Mode int

// The modes.
const (
	Auto      Mode = iota // whichever has fewer gates
	Classical             // never Strassen's formula
	Strassen              // at least one level of it, if no dimension is 1
)

// Apply returns a block from the a.Cols by lanes matrix X to aX, both
// row-major.
func Apply(a linalg.Matrix, lanes int, mode Mode) *circuit.Block {
	whole := sparse.Component{Rows: upTo(len(a.Rows)), Cols: upTo(a.Cols)}
	var calls []circuit.Call
	if mode == Strassen && min(len(a.Rows), a.Cols, lanes) >= 2 {
		calls = place(whole, a.Cols, lanes, strassenBlocks(a, lanes, max(usefulLevels(a, lanes), 1), nil))
		return network(a, lanes, calls)
	}
	if mode == Auto && pays(a.NonZeros(), len(a.Rows), a.Cols) && lanes >= 2 {
		calls, whole = denseParts(a, lanes)
	}
	if len(whole.Rows) > 0 {
		kernel := classical(whole.Of(a))
		if lanes == 1 {
			return kernel
		}
		calls = append(calls, place(whole, a.Cols, lanes, []*circuit.Block{kernel})...)
	}
	return network(a, lanes, calls)
}

// denseParts gives each component of a on which Strassen's formula may pay the
// cheaper of the two, and returns the rows and columns that remain.
func denseParts(a linalg.Matrix, lanes int) (calls []circuit.Call, rest sparse.Component) {
	rest = sparse.Component{Rows: upTo(len(a.Rows)), Cols: upTo(a.Cols)}
	for _, part := range sparse.Components(a) {
		sub := part.Of(a)
		levels := usefulLevels(sub, lanes)
		if levels == 0 {
			continue
		}
		plain := classical(sub)
		blocks := []*circuit.Block{plain}
		// The formula cannot catch up with a factorization that has found structure.
		if perLane := plain.Ops(); float64(perLane) > float64(2*sub.NonZeros())*saving(levels) {
			if fast := strassenBlocks(sub, lanes, levels, plain); ops(place(part, a.Cols, lanes, fast)) < lanes*perLane {
				blocks = fast
			}
		}
		calls = append(calls, place(part, a.Cols, lanes, blocks)...)
		for _, i := range part.Rows {
			rest.Rows[i] = -1
		}
		for _, j := range part.Cols {
			rest.Cols[j] = -1
		}
	}
	taken := func(i int) bool { return i < 0 }
	return calls, sparse.Component{Rows: slices.DeleteFunc(rest.Rows, taken), Cols: slices.DeleteFunc(rest.Cols, taken)}
}

// classical returns the kernel from a vector x to ax.
func classical(a linalg.Matrix) *circuit.Block {
	reserve(bytesPerEntry * float64(a.NonZeros()))
	build := func(r *sparse.Factorization) *circuit.Block {
		b := circuit.NewBuilder(a.F, a.Cols)
		return b.Block("matvec", r.Apply(b, b.Inputs()))
	}
	direct := sparse.Direct(a)
	best := build(direct)
	// A factorization's cost assumes that scales are free. Here they are not.
	if r := sparse.Draft(a); r.Cost() < direct.Cost() {
		if kernel := build(r); kernel.Ops() < best.Ops() {
			return kernel
		}
	}
	return best
}

// reserve stops the work before a large product, if there is no room for it.
func reserve(bytes float64) {
	if err := memory.Need(bytes, "a product by a constant matrix"); err != nil {
		bailout.Fail("%w", err)
	}
}

// place calls the blocks on the rows and columns of one part of the matrix. A
// block takes some number of columns of X, row-major, and is called on as many of
// the remaining ones as it can take.
func place(part sparse.Component, cols, lanes int, blocks []*circuit.Block) (calls []circuit.Call) {
	done := 0
	for _, b := range blocks {
		width := b.Outputs / len(part.Rows)
		call := circuit.Call{Block: b, Lanes: (lanes - done) / width}
		for _, j := range part.Cols {
			call.In = circuit.AppendRun(call.In, circuit.Run{Start: j*lanes + done, Count: width, Step: call.Lanes, LaneStep: 1})
		}
		for _, i := range part.Rows {
			call.Out = circuit.AppendRun(call.Out, circuit.Run{Start: (cols+i)*lanes + done, Count: width, Step: call.Lanes, LaneStep: 1})
		}
		calls = append(calls, call)
		done += call.Lanes * width
	}
	return calls
}

func network(a linalg.Matrix, lanes int, calls []circuit.Call) *circuit.Block {
	return wrap("matmul", a.Cols*lanes, len(a.Rows)*lanes, 0, calls)
}

// wrap returns the network whose wires are its inputs, its outputs and then the temporaries.
func wrap(name string, inputs, outputs, temporaries int, calls []circuit.Call) *circuit.Block {
	return &circuit.Block{Name: name, Inputs: inputs, Outputs: outputs, Network: &circuit.Network{
		Wires: inputs + outputs + temporaries,
		In:    circuit.AppendRun(nil, circuit.Span(0, inputs)),
		Calls: calls,
		Out:   circuit.AppendRun(nil, circuit.Span(inputs, outputs)),
	}}
}

func ops(calls []circuit.Call) (n int) {
	for _, call := range calls {
		n += call.Lanes * call.Block.Ops()
	}
	return n
}

// upTo returns 0, 1, ..., n-1.
func upTo(n int) []int {
	list := make([]int, n)
	for i := range list {
		list[i] = i
	}
	return list
}
