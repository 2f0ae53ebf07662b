package python

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"github.com/groupfft/circgen/field"
	"github.com/groupfft/circgen/internal/format/source"
	"github.com/groupfft/circgen/internal/ir"
	"github.com/groupfft/circgen/internal/ir/pass"
)

// The kinds of layer, as _read_layer in tables.py.tmpl numbers them.
const (
	sumsLayer = iota
	productsLayer
	twiddlesLayer
	callsLayer
)

// encoder writes the table of blocks. Each has its inputs and outputs, its flags, its
// layers and its results; each layer has its kind, the wires it reads, and its own data.
type encoder struct {
	numbers   packer
	constants source.Constants
	indices   map[*ir.Block]int // of the blocks that are written
}

func encode(f *field.Field, blocks []*ir.Block, matrixEntries int) *encoder {
	e := &encoder{indices: map[*ir.Block]int{}}
	linear := linearBlocks(blocks)
	asMatrix := chooseMatrices(blocks, linear, matrixEntries)
	e.numbers.ints(len(blocks))
	for i, b := range blocks {
		e.indices[b] = i
		e.numbers.ints(b.Inputs, b.Outputs, source.Flag(linear[b]), source.Flag(asMatrix[b]))
		if b.Kernel != nil {
			e.kernel(pass.Fold(f, b.Kernel, b.Inputs, func(field.Elem) bool { return true }))
		} else {
			e.network(b.Network)
		}
	}
	return e
}

// layerKey is equal for the gates or calls that run together.
type layerKey struct {
	depth int
	kind  int // a gate's operation, or the index of a call's block
}

// inLayers groups the positions of equal keys, in order of depth.
func inLayers(keys []layerKey) (layers [][]int) {
	members := map[layerKey][]int{}
	for i, key := range keys {
		members[key] = append(members[key], i)
	}
	byDepth := func(a, b layerKey) int { return cmp.Or(cmp.Compare(a.depth, b.depth), cmp.Compare(a.kind, b.kind)) }
	for _, key := range slices.SortedFunc(maps.Keys(members), byDepth) {
		layers = append(layers, members[key])
	}
	return layers
}

// gateLayers puts each gate as early as its operands allow. Those that only scale
// a result wait, and make one last layer.
func gateLayers(k *pass.Folded) [][]int {
	depths := make([]int, k.Inputs+len(k.Gates))
	read := make([]bool, len(depths))
	for i, g := range k.Gates {
		for _, w := range g.Operands() {
			depths[k.Inputs+i] = max(depths[k.Inputs+i], depths[w])
			read[w] = true
		}
		depths[k.Inputs+i]++
	}
	keys := make([]layerKey, len(k.Gates))
	for i, g := range k.Gates {
		keys[i] = layerKey{depths[k.Inputs+i], int(g.Op)}
		if g.Op == ir.Mul && !read[k.Inputs+i] {
			keys[i].depth = math.MaxInt
		}
	}
	return inLayers(keys)
}

func (e *encoder) kernel(k *pass.Folded) {
	rows := make([]int, k.Inputs+len(k.Gates)) // the module's number of each wire
	for w := range k.Inputs {
		rows[w] = w
	}
	next := k.Inputs
	layers := gateLayers(k)
	e.numbers.ints(len(layers))
	for _, layer := range layers {
		gates := make([]pass.ScaledGate, len(layer))
		for j, i := range layer {
			gates[j] = k.Gates[i]
			rows[k.Inputs+i] = next
			next++
		}
		e.gates(gates, rows)
	}
	for _, w := range k.Results {
		e.numbers.ints(rows[w])
	}
}

// gates writes a layer of gates with one operation.
func (e *encoder) gates(gates []pass.ScaledGate, rows []int) {
	op := gates[0].Op
	kind := sumsLayer // of no term for Zero, one for Mul and two for Add
	switch op {
	case ir.Prod:
		kind = productsLayer
	case ir.Twiddle:
		kind = twiddlesLayer
	}
	e.numbers.ints(kind, op.Operands(), len(gates))
	for operand := range op.Operands() {
		for _, g := range gates {
			e.numbers.ints(rows[g.Operands()[operand]])
		}
	}
	switch kind {
	case sumsLayer:
		for operand := range op.Operands() {
			for _, g := range gates {
				e.numbers.ints(e.constants.Place([2]field.Elem{g.ScaleA, g.ScaleB}[operand]))
			}
		}
	case twiddlesLayer:
		for _, g := range gates {
			e.numbers.ints(int(g.B))
		}
	}
}

// callLayers puts each call as early as its inputs allow.
func (e *encoder) callLayers(n *ir.Network) [][]int {
	depths := make([]int32, n.Wires)
	keys := make([]layerKey, len(n.Calls))
	for i, c := range n.Calls {
		depth := int32(0)
		for l := range c.Lanes {
			for _, w := range ir.Wires(c.In, l) {
				depth = max(depth, depths[w])
			}
		}
		for l := range c.Lanes {
			for _, w := range ir.Wires(c.Out, l) {
				depths[w] = depth + 1
			}
		}
		keys[i] = layerKey{int(depth), e.indices[c.Block]}
	}
	return inLayers(keys)
}

func (e *encoder) network(n *ir.Network) {
	rows := make([]int32, n.Wires) // the module's number of each wire
	next := int32(0)
	write := func(w int) {
		rows[w] = next
		next++
	}
	for _, w := range ir.Wires(n.In, 0) {
		write(w)
	}
	layers := e.callLayers(n)
	e.numbers.ints(len(layers))
	for _, layer := range layers {
		var calls []ir.Call
		var in, out [][]ir.Run
		lanes := 0
		for _, i := range layer {
			c := n.Calls[i]
			calls = append(calls, c)
			in = append(in, c.In)
			out = append(out, c.Out)
			lanes += c.Lanes
		}
		callee := calls[0].Block
		e.numbers.ints(callsLayer, callee.Inputs, lanes)
		for _, w := range sideBySide(calls, in, lanes) {
			e.numbers.ints(int(rows[w]))
		}
		for _, w := range sideBySide(calls, out, lanes) {
			write(int(w))
		}
		e.numbers.ints(e.indices[callee])
		e.twiddles(calls)
	}
	for _, w := range ir.Wires(n.Out, 0) {
		e.numbers.ints(int(rows[w]))
	}
}

// sideBySide returns the wires on one side of the calls, as a matrix with a row for
// each input or output of their block and a column for each of their lanes.
func sideBySide(calls []ir.Call, sides [][]ir.Run, lanes int) []int32 {
	wires := make([]int32, ir.Length(sides[0])*lanes)
	column := 0
	for i, c := range calls {
		for l := range c.Lanes {
			for row, w := range ir.Wires(sides[i], l) {
				wires[row*lanes+column] = int32(w)
			}
			column++
		}
	}
	return wires
}

// twiddles writes the calls' constants, with a row for each twiddle of their block.
func (e *encoder) twiddles(calls []ir.Call) {
	count := len(calls[0].Twiddles) / calls[0].Lanes
	e.numbers.ints(count)
	for j := range count {
		for _, c := range calls {
			for _, t := range c.Twiddles[j*c.Lanes : (j+1)*c.Lanes] {
				e.numbers.ints(e.constants.Place(t))
			}
		}
	}
}
