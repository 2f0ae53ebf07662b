// Package circuit holds straight-line arithmetic circuits in a nested form.
//
// A circuit is a DAG of blocks. A kernel is a list of gates. A network is a
// list of calls, each of which applies another block to many lanes at once.
// Flattening is pure expansion, so every count of a nested circuit is the count
// of its flat form. The package knows no group theory.
package circuit

import (
	"github.com/groupfft/circgen/field"
	"github.com/groupfft/circgen/internal/ir"
)

// Transform says what a circuit computes.
type Transform string

// The transforms.
const (
	Forward  Transform = "forward"
	Inverse  Transform = "inverse"
	Convolve Transform = "convolve"
)

// Basis says which conventions on the irreps' matrices a circuit was freed from. The
// zero value means none: they are unitary over C and R, and Young's on Sn.
type Basis string

// The departures from the conventions.
const (
	BasisAny   Basis = "any"   // the matrices on Sn need not be Young's
	BasisGiven Basis = "given" // the user gave the matrices, which need not be unitary
)

// Circuit is a main block with the header that gives it its meaning.
type Circuit struct {
	Group string // the group as the user named it
	Order int    // |G|; on a set, 0 if that does not fit an int

	// Definition is text from which the group is rebuilt with the same input
	// order, or "" if the circuit does not carry its group.
	Definition string

	// On names the set X that the data lives on, such as "subsets 3", and Size is
	// |X|. They are "" and 0 for a transform on the whole group.
	On   string
	Size int

	Field     *field.Field
	Transform Transform
	Irreps    []Irrep // the blocks of the spectrum, in order; each is row-major
	Basis     Basis   // how those blocks depart from the documented basis, if they do
	Omega     float64 // the exponent of the matrix multiplication used
	Main      *Block

	stored ir.StoredPlan //nolint:unused // its twin in package ir uses it
}

// DataLen returns the length of the data: |X| on a set, and otherwise |G|.
func (c *Circuit) DataLen() int { return c.inner().DataLen() }

// Irrep names one block of the spectrum.
type Irrep struct {
	Label   string
	Dim     int  // the rows of the block
	Columns int  // on a set, how often the irrep occurs; 0 on the whole group
	Type    Type // over R, the algebra of the block's entries
}

// Width returns the number of columns of the block: Columns on a set, and otherwise Dim.
func (r Irrep) Width() int { return r.inner().Width() }

// Len returns the number of values in the block.
func (r Irrep) Len() int { return r.inner().Len() }

// Type is the division algebra that holds the entries of a real irrep. Over any
// other field it is TypeR: an entry is one value.
type Type uint8

// The real division algebras.
const (
	TypeR Type = iota // the reals
	TypeC             // the complex numbers: the parts along 1 and i
	TypeH             // the quaternions: the parts along 1, i, j and k
)

// Parts returns the number of consecutive values in one entry: 1, 2 or 4.
func (t Type) Parts() int { return ir.Type(t).Parts() }

// String returns R, C or H.
func (t Type) String() string { return ir.Type(t).String() }

// Block is a kernel or a network: exactly one of the two is set. Blocks are
// shared between circuits and never change once they are built.
type Block struct {
	Name    string // a hint; the text form makes names unique
	Inputs  int
	Outputs int
	Kernel  *Kernel
	Network *Network
	Step    *Step // set on a block that is one whole transform of the plan
}

// Kernel is a straight-line program. Wires 0 to Inputs-1 are the inputs, and
// gate i defines wire Inputs+i.
type Kernel struct {
	Gates     []Gate
	Constants []field.Elem
	Twiddles  int          // how many constants each lane of a call supplies
	Field     *field.Field // needed with Twiddles, to tell which of them are 1 or -1
	Results   []int32      // the wire of each output

	ops ir.CachedOps //nolint:unused // its twin in package ir uses it
}

// Op is the operation of a gate.
type Op uint8

// The operations. Neg and Zero are free, and so is a Twiddle in a lane whose
// constant is 1 or -1; every other gate costs one operation.
const (
	Add     Op = iota // wire A + wire B
	Sub               // wire A - wire B
	Mul               // Constants[B] * wire A
	Prod              // wire A * wire B
	Neg               // -wire A
	Zero              // 0
	Twiddle           // the lane's constant number B * wire A
)

// Gate is one operation of a kernel.
type Gate struct {
	Op   Op
	A, B int32
}

// Network applies blocks to wires numbered 0 to Wires-1. Each wire is written
// exactly once, by In or by a call, before anything reads it. A wire may be
// read any number of times; when each is read once, transposing the network
// only swaps In and Out and reverses the calls.
type Network struct {
	Wires int
	In    []Run // the wire that each input is put on
	Calls []Call
	Out   []Run // the wire that each output is taken from

	ops ir.CachedOps //nolint:unused // its twin in package ir uses it
}

// Call applies a block to each of Lanes independent sets of wires.
type Call struct {
	Block    *Block
	Lanes    int
	In, Out  []Run        // the wires of the block's inputs and outputs
	Twiddles []field.Elem // constant j of lane l is Twiddles[j*Lanes+l]
	Role     string       // the callee's part in the caller's step, such as H, K or N
}

// Run names Count wires for each lane l: Start + i*Step + l*LaneStep, for i
// below Count. A list of runs names its wires one run after another.
type Run struct {
	Start, Count, Step, LaneStep int
}

// Span returns the run of count consecutive wires from start.
func Span(start, count int) Run { return Run(ir.Span(start, count)) }

// AppendRun appends r to a list of runs, and merges it into the last one where
// it continues that progression. With Count 1 it compresses a table of wires.
//
// It is plumbing for generators of networks: no user of a finished circuit needs it.
func AppendRun(runs []Run, r Run) []Run {
	return viewSlice[Run](ir.AppendRun(viewSlice[ir.Run](runs), ir.Run(r)))
}

// Step records the reduction that made a block.
type Step struct {
	Method     string
	Order      int   // of the group that the block transforms; on a set, 0 if it does not fit an int
	Subgroups  []int // orders: H; or H, K, N for a double or triple step; or the factors of a product
	Translates int   // how many translates of HK cover the group; 0 if the method has none
	Size       int   // of the set that the block transforms; 0 on a whole group
}

// Plan is the tree of reductions that made a circuit. Calls with the same role
// to blocks with equal steps share one node.
type Plan struct {
	Step
	Role     string // the step's part in its parent, such as H, K or N
	Calls    int    // by one run of the parent; the most, if pruning made runs differ
	Ops      int    // of all its runs in the whole circuit, children included
	Children []*Plan
}

// OwnOps returns the operations of the step that none of its children makes.
func (p *Plan) OwnOps() int { return view[ir.Plan](p).OwnOps() }
