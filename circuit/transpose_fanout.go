package circuit

import (
	"fmt"
	"maps"
	"slices"
)

// fanIn transposes a network that reads some wires never or several times. Each
// wire keeps its number, and becomes the sum of what its readers send back. A
// reader of shared wires sends to new wires, which are summed just before the
// wire's writer runs backwards.
type fanIn struct {
	*transposer
	back    *Network
	readers []int32 // of each wire
	end     []int32 // terms[end[w]:] starts with the terms of wire w that have arrived
	terms   []int32
}

func (t *transposer) networkWithFanOut(n *Network) (*Network, error) {
	reads := n.reads()
	if n.Wires+reads > maxKernelWires {
		return nil, fmt.Errorf("it is too large: the limit is %d wires and reads, unless each wire is read once", maxKernelWires)
	}
	fi := &fanIn{t, &Network{Wires: n.Wires, Out: n.In}, make([]int32, n.Wires), make([]int32, n.Wires), make([]int32, reads)}
	countReads := func(w int) { fi.readers[w]++ }
	eachWire(n.Out, 1, countReads)
	for _, c := range n.Calls {
		eachWire(c.In, c.Lanes, countReads)
	}
	total := int32(0)
	for w, readers := range fi.readers {
		total += readers
		fi.end[w] = total
	}
	fi.back.In = fi.send(n.Out, 1)
	for _, c := range slices.Backward(n.Calls) {
		fi.sum(c.Out, c.Lanes)
		c = t.call(c)
		c.Out = fi.send(c.Out, c.Lanes)
		fi.back.Calls = append(fi.back.Calls, c)
	}
	fi.sum(n.In, 1)
	return fi.back, nil
}

// eachWire visits the wires of all lanes, with the lane varying fastest.
func eachWire(runs []Run, lanes int, visit func(w int)) {
	for _, r := range runs {
		for i := range r.Count {
			for l := range lanes {
				visit(r.Start + i*r.Step + l*r.LaneStep)
			}
		}
	}
}

// send returns where a reader of these wires writes, once it runs backwards.
func (fi *fanIn) send(runs []Run, lanes int) (targets []Run) {
	for i, r := range runs {
		shared := false
		eachWire(runs[i:i+1], lanes, func(w int) { shared = shared || fi.readers[w] > 1 })
		if shared {
			r = Run{Start: fi.back.Wires, Count: r.Count, Step: lanes, LaneStep: 1}
			eachWire(runs[i:i+1], lanes, func(w int) {
				fi.end[w]--
				fi.terms[fi.end[w]] = int32(fi.back.Wires)
				fi.back.Wires++
			})
		} else {
			eachWire(runs[i:i+1], lanes, func(w int) { fi.end[w] = -1 })
		}
		targets = AppendRun(targets, r)
	}
	return targets
}

// sum writes those of the wires that no reader has written directly, with one
// call for each number of terms.
func (fi *fanIn) sum(runs []Run, lanes int) {
	byTerms := map[int][]int32{}
	eachWire(runs, lanes, func(w int) {
		if k := int(fi.readers[w]); fi.end[w] >= 0 {
			byTerms[k] = append(byTerms[k], int32(w))
		}
	})
	for _, k := range slices.Sorted(maps.Keys(byTerms)) {
		wires := byTerms[k]
		c := Call{Block: fi.sumsOf(k, len(wires)), Lanes: 1}
		for j := range k {
			for _, w := range wires {
				c.In = AppendRun(c.In, Span(int(fi.terms[int(fi.end[w])+j]), 1))
			}
		}
		for _, w := range wires {
			c.Out = AppendRun(c.Out, Span(int(w), 1))
		}
		fi.back.Calls, fi.zeros = append(fi.back.Calls, c), fi.zeros || k == 0
	}
}

// sumsOf returns a block that adds k vectors of length m.
func (t *transposer) sumsOf(k, m int) *Block {
	if t.sums[k] == nil {
		t.sums[k] = sumKernel(k)
	}
	if m == 1 {
		return t.sums[k]
	}
	c := Call{Block: t.sums[k], Lanes: m, In: AppendRun(nil, Run{0, k, m, 1}), Out: []Run{{k * m, 1, 1, 1}}}
	n := &Network{Wires: (k + 1) * m, In: AppendRun(nil, Span(0, k*m)), Calls: []Call{c}, Out: []Run{Span(k*m, m)}}
	return &Block{Name: "sums", Inputs: k * m, Outputs: m, Network: n}
}

// sumKernel returns a kernel that adds its inputs in a balanced tree. With none
// it gives 0.
func sumKernel(inputs int) *Block {
	k := &Kernel{}
	if inputs == 0 {
		k.push(0, Gate{Op: Zero})
	}
	for w := int32(0); len(k.Gates) < inputs-1; w += 2 {
		k.push(inputs, Gate{Add, w, w + 1})
	}
	k.Results = []int32{int32(inputs + len(k.Gates) - 1)}
	return &Block{Name: "sum", Inputs: inputs, Outputs: 1, Kernel: k}
}
