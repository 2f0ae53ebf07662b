package matmul

import (
	"strings"

	"github.com/groupfft/circgen/circuit"
	"github.com/groupfft/circgen/internal/ir"
)

// StrassenOps returns how many of a block's operations lie in matrix products by
// Strassen's formula. Those are the blocks whose names start with "strassen", so a
// flat circuit shows none.
func StrassenOps(b *circuit.Block) int { return strassenOps(b, map[*circuit.Block]int{}) }

func strassenOps(b *circuit.Block, known map[*circuit.Block]int) int {
	if strings.HasPrefix(b.Name, "strassen") {
		return b.Ops()
	}
	ops, ok := known[b]
	if ok || b.Network == nil {
		return ops
	}
	for _, call := range b.Network.Calls {
		ops = ir.SatAdd(ops, ir.SatMul(call.Lanes, strassenOps(call.Block, known)))
	}
	known[b] = ops
	return ops
}
