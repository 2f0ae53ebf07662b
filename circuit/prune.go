// Pruning. The result keeps exactly the gates that the flat circuit needs for the
// chosen outputs. Inner blocks lose their unneeded inputs too, so a network that
// read each wire once still does, unless an input of the whole is now unused.

package circuit

import (
	"slices"
)

// Prune returns a block with the same inputs that computes only the outputs at
// the positions in keep, in that order. Steps and roles stay.
func (b *Block) Prune(keep []Run) *Block {
	kept := maskOf(keep, b.Outputs)
	s := newSpecializer(true).block(b, kept)
	return s.block.withInputsAt(s.mask, b.Inputs).withOutputs(kept.ranking().ofRuns(keep))
}

// neededWires returns the wires of a kernel that the given ones depend on.
func neededWires(k *Kernel, inputs int, results []int32) bitset {
	live := newBitset(inputs + len(k.Gates))
	for _, w := range results {
		live.set(int(w))
	}
	for i, g := range slices.Backward(k.Gates) {
		if n := g.Op.operands(); n > 0 && live.has(inputs+i) {
			if live.set(int(g.A)); n > 1 {
				live.set(int(g.B))
			}
		}
	}
	return live
}

func pruneKernel(b *Block, keep bitset) specialized {
	k := b.Kernel
	var results []int32
	for _, i := range wiresOf(keep.runs(), 0) {
		results = append(results, k.Results[i])
	}
	live := neededWires(k, b.Inputs, results)
	needed := newBitset(b.Inputs)
	live.gather(needed, []Run{Span(0, b.Inputs)}, 0)
	inputs, size := needed.count(), live.count()
	if len(results) == b.Outputs && size == b.Inputs+len(k.Gates) {
		return specialized{b, needed}
	}
	pruned, wires := k.blank(size-inputs), make([]int32, b.Inputs+len(k.Gates))
	for i, w := range wiresOf(needed.runs(), 0) {
		wires[w] = int32(i)
	}
	for i, g := range k.Gates {
		if live.has(b.Inputs + i) {
			wires[b.Inputs+i] = pruned.push(inputs, g.renumbered(wires))
		}
	}
	for i, w := range results {
		results[i] = wires[w]
	}
	pruned.Results = results
	pruned.dropUnusedConstants()
	return specialized{b.derive(inputs, len(results), pruned, nil), needed}
}

// dropUnusedConstants gives a kernel that is being built a table of its own.
func (k *Kernel) dropUnusedConstants() {
	all, places := k.Constants, make([]int32, len(k.Constants)) // plus one
	k.Constants = nil
	for i, g := range k.Gates {
		if g.Op != Mul {
			continue
		}
		if places[g.B] == 0 {
			k.Constants = append(k.Constants, all[g.B])
			places[g.B] = int32(len(k.Constants))
		}
		k.Gates[i].B = places[g.B] - 1
	}
}
