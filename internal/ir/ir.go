// Package ir is the compiler's intermediate representation: a DAG of blocks, each
// a kernel of gates or a network of calls. Below it, build makes kernels, check
// validates circuits, and pass transforms them; internal/format writes them.
//
// Package circuit is the public face of these types, and documents each field.
package ir

import (
	"cmp"

	"github.com/groupfft/circgen/field"
)

// The structs of this file have twins in package circuit, field for field. A test
// there fails if one changes without the other.

// Transform says what a circuit computes.
type Transform string

// The transforms.
const (
	Forward  Transform = "forward"
	Inverse  Transform = "inverse"
	Convolve Transform = "convolve"
)

// Basis says which conventions on the irreps' matrices a circuit was freed from.
type Basis string

// The departures from the conventions.
const (
	BasisAny   Basis = "any"
	BasisGiven Basis = "given"
)

// Circuit is a main block with the header that gives it its meaning.
type Circuit struct {
	Group      string
	Order      int
	Definition string
	On         string
	Size       int
	Field      *field.Field
	Transform  Transform
	Irreps     []Irrep
	Basis      Basis
	Omega      float64
	Main       *Block

	stored StoredPlan
}

// DataLen returns the length of the data.
func (c *Circuit) DataLen() int { return cmp.Or(c.Size, c.Order) }

// Irrep names one block of the spectrum.
type Irrep struct {
	Label   string
	Dim     int
	Columns int
	Type    Type
}

// Width returns the number of columns of the block.
func (r Irrep) Width() int { return cmp.Or(r.Columns, r.Dim) }

// Len returns the number of values in the block. It saturates.
func (r Irrep) Len() int { return SatMul(SatMul(r.Dim, r.Width()), r.Type.Parts()) }

// Type is the division algebra that holds the entries of a real irrep.
type Type uint8

// The real division algebras.
const (
	TypeR Type = iota
	TypeC
	TypeH
)

// Parts returns the number of consecutive values in one entry.
func (t Type) Parts() int { return 1 << t }

func (t Type) String() string {
	switch t {
	case TypeC:
		return "C"
	case TypeH:
		return "H"
	}
	return "R"
}

// Block is a kernel or a network. It never changes once it is built.
type Block struct {
	Name    string
	Inputs  int
	Outputs int
	Kernel  *Kernel
	Network *Network
	Step    *Step
}

// Kernel is a straight-line program, in which gate i defines wire Inputs+i.
type Kernel struct {
	Gates     []Gate
	Constants []field.Elem
	Twiddles  int
	Field     *field.Field
	Results   []int32

	ops CachedOps
}

// Op is the operation of a gate.
type Op uint8

// The operations.
const (
	Add Op = iota
	Sub
	Mul
	Prod
	Neg
	Zero
	Twiddle
)

// Gate is one operation of a kernel. For Mul and Twiddle, B numbers a constant.
type Gate struct {
	Op   Op
	A, B int32
}

// Network applies blocks to wires, each written once before anything reads it.
type Network struct {
	Wires int
	In    []Run
	Calls []Call
	Out   []Run

	ops CachedOps
}

// Call applies a block to each of Lanes independent sets of wires.
type Call struct {
	Block    *Block
	Lanes    int
	In, Out  []Run
	Twiddles []field.Elem // constant j of lane l is Twiddles[j*Lanes+l]
	Role     string
}

// Run names Count wires for each lane l: Start + i*Step + l*LaneStep.
type Run struct {
	Start, Count, Step, LaneStep int
}

// Step records the reduction that made a block.
type Step struct {
	Method     string
	Order      int
	Subgroups  []int
	Translates int
	Size       int
}

// Plan is the tree of reductions that made a circuit.
type Plan struct {
	Step
	Role     string
	Calls    int
	Ops      int
	Children []*Plan
}
