// Package machine runs a tape on many lanes: as machine code for AVX-512, AVX2 or
// NEON, or in an interpreter that gives the same bits.
//
// A loop runs its tape once for each tile, which is one vector of lanes. Values
// stay in registers, and a port is loaded where the tape first needs it and stored
// as soon as it is known, in as many pieces as its lanes lie in.
//
// Machine code has no branch but that of the loop, and computes no address from
// data. So all that it can touch is known beforehand, and Loop.Run checks that
// against the arrays that it is given.
package machine

import (
	"runtime"

	"golang.org/x/sys/cpu"

	"github.com/groupfft/circgen/internal/algebra/integer"
)

// Target is a set of instructions.
type Target uint8

// The targets.
const (
	Portable Target = iota
	NEON
	AVX2
	AVX512
)

// Line is the words in a cache line, and in the widest vector.
const Line = 8

// AliasWords is the distance at which addresses share a set of the first-level cache.
const AliasWords = 512

// OddLines pads a length to an odd number of cache lines. Strides of many times two
// lines would crowd a few sets of the cache.
func OddLines(words int) int { return (integer.CeilDiv(words, Line) | 1) * Line }

var targets = [...]struct {
	name  string
	words int // in a vector
}{
	Portable: {name: "portable"},
	NEON:     {"NEON", 2},
	AVX2:     {"AVX2", 4},
	AVX512:   {"AVX-512", 8},
}

func (t Target) String() string { return targets[t].name }

// Lanes returns how many values of so many words make a full tile.
func (t Target) Lanes(words int) int {
	if t == Portable {
		return portableLanes
	}
	return targets[t].words / words
}

// Targets returns those that this processor runs, the fastest last.
func Targets() []Target {
	switch x := &cpu.X86; {
	case !canEnter:
	case runtime.GOARCH == "arm64":
		return []Target{Portable, NEON}
	case x.HasAVX2 && x.HasFMA && x.HasAVX512F && x.HasAVX512VL:
		return []Target{Portable, AVX2, AVX512}
	case x.HasAVX2 && x.HasFMA:
		return []Target{Portable, AVX2}
	}
	return []Target{Portable}
}

// Best returns the fastest target that this processor runs.
func Best() Target {
	all := Targets()
	return all[len(all)-1]
}
