package circuit

import "slices"

// The methods here change only how a block's inputs and outputs are numbered.
// Each returns the block itself where nothing changes.

func maskOf(positions []Run, n int) bitset {
	mask := newBitset(n)
	for _, r := range positions {
		mask.add(r, 1)
	}
	return mask
}

func isIdentity(positions []Run, n int) bool {
	next := 0
	for _, r := range positions {
		if r.Start != next || r.Count > 1 && r.Step != 1 {
			return false
		}
		next += r.Count
	}
	return next == n
}

// withOutputs returns b with its outputs at these positions, in this order.
func (b *Block) withOutputs(positions []Run) *Block {
	if isIdentity(positions, b.Outputs) {
		return b
	}
	if n := b.Network; n != nil {
		return b.derive(b.Inputs, length(positions), nil, &Network{Wires: n.Wires, In: n.In, Calls: n.Calls, Out: pick(n.Out, positions)})
	}
	k := b.Kernel.blank(0)
	k.Gates = b.Kernel.Gates
	for _, i := range wiresOf(positions, 0) {
		k.Results = append(k.Results, b.Kernel.Results[i])
	}
	return b.derive(b.Inputs, len(k.Results), k, nil)
}

// withInputs returns b with its inputs in the order of a permutation.
func (b *Block) withInputs(positions []Run) *Block {
	if isIdentity(positions, b.Inputs) {
		return b
	}
	if n := b.Network; n != nil {
		return b.derive(b.Inputs, b.Outputs, nil, &Network{Wires: n.Wires, In: pick(n.In, positions), Calls: n.Calls, Out: n.Out})
	}
	places := make([]int32, b.Inputs)
	for i, old := range wiresOf(positions, 0) {
		places[old] = int32(i)
	}
	return b.movingInputs(places, b.Inputs)
}

// withInputsAt returns b with n inputs, of which those outside the mask are unused.
func (b *Block) withInputsAt(mask bitset, n int) *Block {
	if b.Inputs == n {
		return b
	}
	if old := b.Network; old != nil {
		in := interleave(old.In, mask, n, old.Wires)
		return b.derive(n, b.Outputs, nil, &Network{Wires: old.Wires + n - b.Inputs, In: in, Calls: old.Calls, Out: old.Out})
	}
	places := make([]int32, b.Inputs)
	for old, i := range wiresOf(mask.runs(), 0) {
		places[old] = int32(i)
	}
	return b.movingInputs(places, n)
}

// movingInputs returns a kernel with n inputs, and b's input i at places[i].
func (b *Block) movingInputs(places []int32, n int) *Block {
	k, wires := b.Kernel.blank(len(b.Kernel.Gates)), places
	for _, g := range b.Kernel.Gates {
		wires = append(wires, k.push(n, g.renumbered(wires)))
	}
	for _, w := range b.Kernel.Results {
		k.Results = append(k.Results, wires[w])
	}
	return b.derive(n, b.Outputs, k, nil)
}

// withOutputsAt returns b with n outputs, of which those outside the mask are 0.
func (b *Block) withOutputsAt(mask bitset, n int) *Block {
	zeros := n - b.Outputs
	if zeros == 0 {
		return b
	}
	if old := b.Network; old != nil {
		zero := sumKernel(0)
		zero.Name = "zero"
		calls := append(slices.Clip(old.Calls), Call{Block: zero, Lanes: zeros, Out: []Run{{old.Wires, 1, 1, 1}}})
		return b.derive(b.Inputs, n, nil, &Network{Wires: old.Wires + zeros, In: old.In, Calls: calls, Out: interleave(old.Out, mask, n, old.Wires)})
	}
	k := b.Kernel.blank(len(b.Kernel.Gates) + 1)
	k.Gates = append(k.Gates, b.Kernel.Gates...)
	k.Results = slices.Repeat([]int32{k.push(b.Inputs, Gate{Op: Zero})}, n)
	for old, i := range wiresOf(mask.runs(), 0) {
		k.Results[i] = b.Kernel.Results[old]
	}
	return b.derive(b.Inputs, n, k, nil)
}

// interleave returns n wires: those of runs at the positions in the mask, and new
// ones, numbered from fresh, at the others.
func interleave(runs []Run, mask bitset, n, fresh int) []Run {
	var positions []Run // in runs, followed by the new wires
	old := length(runs)
	taken, added := 0, 0
	fillTo := func(end int) {
		gap := end - taken - added
		positions, added = AppendRun(positions, Span(old+added, gap)), added+gap
	}
	for span := range mask.spans() {
		fillTo(span.Start)
		positions, taken = AppendRun(positions, Span(taken, span.Count)), taken+span.Count
	}
	fillTo(n)
	return pick(append(slices.Clip(runs), Span(fresh, added)), positions)
}
