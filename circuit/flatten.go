// Flattening. It is pure expansion: each lane of each call becomes a copy of the
// callee's gates, and nothing is simplified, so all counts stay the same. A
// twiddle becomes a mul, a neg if its constant is -1, or wiring if it is 1.

package circuit

import (
	"fmt"
	"slices"

	"github.com/groupfft/circgen/field"
)

// Flatten returns the same circuit as one kernel, with its header and plan. It
// refuses a circuit of more than 2^28 inputs and gates.
func (c *Circuit) Flatten() (*Circuit, error) {
	flat := *c
	if c.Main.Kernel != nil {
		return &flat, nil
	}
	size := measure(blocksUnder(c.Main))[c.Main]
	if wires := c.Main.Inputs + size.gates; wires > maxKernelWires {
		return nil, fmt.Errorf("the circuit is too large to flatten: %d inputs and gates, where the limit is %d; keep it nested",
			wires, maxKernelWires)
	}
	if size.values+c.Main.Outputs > maxKernelWires || size.work > 16*maxKernelWires {
		return nil, fmt.Errorf("the circuit's wiring is too large to flatten: the limit is %d wires at once, and %d copies; keep it nested",
			maxKernelWires, 16*maxKernelWires)
	}
	plan, err := c.plan()
	if err != nil {
		return nil, err
	}
	fl := newFlattener(c.Field, c.Main.Inputs, size.gates)
	k := fl.expandMain(c.Main, size)
	flat.Main = &Block{Name: c.Main.Name, Inputs: c.Main.Inputs, Outputs: c.Main.Outputs, Kernel: k}
	flat.store(plan)
	return &flat, nil
}

// store records the plan of a circuit whose main block is a new kernel.
func (c *Circuit) store(p *Plan) {
	step := p.Step.clone()
	c.Main.Step, c.stored = &step, storedPlan{c.Main, p}
}

type flattener struct {
	flat          *Kernel
	inputs        int
	one, minusOne field.Elem
	constants     map[field.Elem]int32
	renamed       map[*Kernel][]int32 // the flat index of each of a kernel's constants

	// If they are set, enter is told when a lane of a call begins, and leave when it ends.
	enter func(c *Call, lane int, in []int32)
	leave func()
}

func newFlattener(f *field.Field, inputs, gates int) *flattener {
	fl := &flattener{
		flat: &Kernel{Gates: make([]Gate, 0, gates)}, inputs: inputs,
		constants: map[field.Elem]int32{}, renamed: map[*Kernel][]int32{},
	}
	fl.one, fl.minusOne = units(f)
	return fl
}

func (fl *flattener) expandMain(main *Block, size expansion) *Kernel {
	fl.flat.Results = make([]int32, main.Outputs)
	fl.expand(&Call{Block: main, Lanes: 1}, 0, ascending(main.Inputs), fl.flat.Results, make([]int32, size.values))
	return fl.flat
}

func ascending(n int) []int32 {
	wires := make([]int32, n)
	for i := range wires {
		wires[i] = int32(i)
	}
	return wires
}

// expand emits one lane of a call, given the flat wires of its inputs, and sets
// those of its outputs.
func (fl *flattener) expand(c *Call, lane int, in, out, scratch []int32) {
	if c.Block.Kernel != nil {
		fl.expandKernel(c, lane, in, out, scratch)
		return
	}
	n := c.Block.Network
	wires, scratch := scratch[:n.Wires], scratch[n.Wires:]
	for i, w := range wiresOf(n.In, 0) {
		wires[w] = in[i]
	}
	for j := range n.Calls {
		inner := &n.Calls[j]
		a, b := inner.Block.Inputs, inner.Block.Inputs+inner.Block.Outputs
		for l := range inner.Lanes {
			for i, w := range wiresOf(inner.In, l) {
				scratch[i] = wires[w]
			}
			if fl.enter != nil {
				fl.enter(inner, l, scratch[:a])
			}
			fl.expand(inner, l, scratch[:a], scratch[a:b], scratch[b:])
			if fl.leave != nil {
				fl.leave()
			}
			for i, w := range wiresOf(inner.Out, l) {
				wires[w] = scratch[a+i]
			}
		}
	}
	for i, w := range wiresOf(n.Out, 0) {
		out[i] = wires[w]
	}
}

func (fl *flattener) expandKernel(c *Call, lane int, in, out, wires []int32) {
	k := c.Block.Kernel
	renamed, ok := fl.renamed[k]
	if !ok {
		renamed = slices.Repeat([]int32{-1}, len(k.Constants))
		fl.renamed[k] = renamed
	}
	copy(wires, in)
	for i, g := range k.Gates {
		g = g.renumbered(wires)
		switch g.Op {
		case Mul:
			if renamed[g.B] < 0 {
				renamed[g.B] = fl.constant(k.Constants[g.B])
			}
			g.B = renamed[g.B]
		case Twiddle:
			switch t := c.Twiddles[int(g.B)*c.Lanes+lane]; t {
			case fl.one:
				wires[len(in)+i] = g.A
				continue
			case fl.minusOne:
				g = Gate{Op: Neg, A: g.A}
			default:
				g = Gate{Mul, g.A, fl.constant(t)}
			}
		}
		wires[len(in)+i] = fl.flat.push(fl.inputs, g)
	}
	for i, w := range k.Results {
		out[i] = wires[w]
	}
}

func (fl *flattener) constant(c field.Elem) int32 {
	i, ok := fl.constants[c]
	if !ok {
		i = int32(len(fl.flat.Constants))
		fl.constants[c], fl.flat.Constants = i, append(fl.flat.Constants, c)
	}
	return i
}
