// Package linear holds invertible linear maps as networks of small matrices.
//
// A transform on a set is built as such a Map, and only then as gates. So it can
// be inverted matrix by matrix over any field, and the part that is finished can
// be applied to vectors in order to find the next.
package linear

import (
	"slices"

	"github.com/groupfft/circgen/circuit"
	"github.com/groupfft/circgen/field"
	"github.com/groupfft/circgen/internal/algebra/linalg"
	"github.com/groupfft/circgen/internal/synth/sparse"
)

// Map is an invertible linear map: a matrix, a network of other Maps, or a
// finished block. Over C and R it must be unitary. It is not safe for concurrent use.
type Map struct {
	Size int
	Name string
	Step *circuit.Step // set if the Map is a step of the plan

	// Fused makes a network one kernel whatever its size, so that the scales of
	// its matrices merge.
	Fused bool

	f       *field.Field
	matrix  linalg.Matrix
	network *circuit.Network // its calls have no blocks
	callees []*Map           // of those calls
	invert  func() *circuit.Block

	inverse       *Map
	factorization *sparse.Factorization
	block         *circuit.Block
}

// OfMatrix returns the map from x to m*x.
func OfMatrix(name string, m linalg.Matrix) *Map {
	return &Map{Size: m.Cols, Name: name, f: m.F, matrix: m}
}

// OfBlock returns the map that a block computes.
func OfBlock(f *field.Field, b *circuit.Block, inverse func() *circuit.Block) *Map {
	return &Map{Size: b.Inputs, Name: b.Name, f: f, block: b, invert: inverse}
}

// Inverse returns the inverse map.
func (m *Map) Inverse() *Map {
	if m.inverse != nil {
		return m.inverse
	}
	inverse := &Map{Size: m.Size, Name: m.Name, Step: m.Step, Fused: m.Fused, f: m.f, inverse: m}
	switch {
	case m.invert != nil:
		inverse.block = m.invert()
		inverse.invert = m.Block
	case m.network == nil:
		inverse.matrix = m.matrix.Inverse()
	default:
		inverse.network = &circuit.Network{Wires: m.network.Wires, In: m.network.Out, Out: m.network.In}
		for i, call := range slices.Backward(m.network.Calls) {
			call.In, call.Out = call.Out, call.In
			inverse.network.Calls = append(inverse.network.Calls, call)
			inverse.callees = append(inverse.callees, m.callees[i].Inverse())
		}
	}
	m.inverse = inverse
	return inverse
}

// Network is a Map under construction. Each wire must be written once and read once.
type Network struct {
	f       *field.Field
	size    int
	wiring  circuit.Network
	callees []*Map
}

// NewNetwork returns a network with no calls. Its inputs take up the first wires.
func NewNetwork(f *field.Field, size int) *Network {
	return &Network{f: f, size: size, wiring: circuit.Network{Wires: size}}
}

// Fresh returns the first of count new wires.
func (n *Network) Fresh(count int) int {
	n.wiring.Wires += count
	return n.wiring.Wires - count
}

// Call applies a map to some lanes. The role is its part in the plan's step.
func (n *Network) Call(m *Map, role string, lanes int, in, out []circuit.Run) {
	n.wiring.Calls = append(n.wiring.Calls, circuit.Call{Lanes: lanes, In: in, Out: out, Role: role})
	n.callees = append(n.callees, m)
}

// Apply applies a map to single wires, and returns the first wire of the result.
func (n *Network) Apply(m *Map, wires ...int) int {
	var in []circuit.Run
	for _, w := range wires {
		in = circuit.AppendRun(in, circuit.Span(w, 1))
	}
	first := n.Fresh(m.Size)
	n.Call(m, "", 1, in, []circuit.Run{circuit.Span(first, m.Size)})
	return first
}

// Map returns the finished map, which puts its inputs on the wires in and takes
// its outputs from the wires out. A nil in stands for the first wires in order.
func (n *Network) Map(name string, in, out []circuit.Run) *Map {
	if in == nil {
		in = []circuit.Run{circuit.Span(0, n.size)}
	}
	n.wiring.In, n.wiring.Out = in, out
	return &Map{Size: n.size, Name: name, f: n.f, network: &n.wiring, callees: n.callees}
}
