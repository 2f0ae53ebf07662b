package gen

import (
	"encoding/binary"

	"github.com/groupfft/circgen/circuit"
	"github.com/groupfft/circgen/field"
)

// intern returns one block for all equal small kernels, of which solvable groups
// have thousands.
func (c *compiler) intern(b *circuit.Block) *circuit.Block {
	if len(b.Kernel.Gates) > 256 {
		return b
	}
	key := kernelKey(c.field, b)
	if c.kernels[key] == nil {
		c.kernels[key] = b
	}
	return c.kernels[key]
}

func kernelKey(f *field.Field, b *circuit.Block) string {
	key := binary.AppendUvarint(nil, uint64(b.Inputs))
	for _, g := range b.Kernel.Gates {
		key = binary.AppendUvarint(binary.AppendUvarint(append(key, byte(g.Op)), uint64(g.A)), uint64(g.B))
	}
	key = append(key, 0xff)
	for _, w := range b.Kernel.Results {
		key = binary.AppendUvarint(key, uint64(w))
	}
	for _, a := range b.Kernel.Constants {
		key = f.Append(append(key, ' '), a)
	}
	return string(key)
}
