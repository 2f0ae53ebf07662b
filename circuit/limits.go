package circuit

import "math/bits"

// The limits of a circuit. docs/format.md states them.
const (
	maxKernelWires = 1 << 28 // inputs and gates of one kernel, and so of a flat circuit
	maxWires       = 1 << 33 // of one network
	maxNesting     = 500     // calls within calls
	maxExpansion   = 1 << 48 // gates and copied values in one run of a block
	maxCheckSteps  = 1 << 33 // words of memory that checking the wiring touches
	maxPlanSteps   = 1 << 18
	maxFileBytes   = 1 << 34
	maxWordBytes   = 1 << 24
)

// saturated is where sizes stop growing: far above every limit, and low enough
// that a few such sizes can be added without overflow.
const saturated = 1 << 60

// satAdd returns a + b for sizes, which are never negative.
func satAdd(a, b int) int { return min(min(a, saturated)+min(b, saturated), saturated) }

// satMul returns a * b for sizes.
func satMul(a, b int) int {
	hi, lo := bits.Mul64(uint64(a), uint64(b))
	if hi != 0 || lo > saturated {
		return saturated
	}
	return int(lo)
}
