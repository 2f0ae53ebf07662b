package engine

import "github.com/groupfft/circgen/circuit"

// block is a circuit.Block with the sizes that compiling needs, as float64
// because they multiply with each level of nesting.
type block struct {
	*circuit.Block
	gates   float64 // once flattened
	copies  float64 // the ports of all calls, once flattened
	callees []callee
	// reuses says whether the block outgrows the cache, and repeats a network that fills it alone.
	// Not if its wiring would then be copied, which an expansion turns into addresses.
	reuses bool
	rank   int // above that of every block it calls
}

// callee is a block and the lanes of all the calls to it by one network.
type callee struct {
	*block
	lanes int
}

func (b *block) twiddles() int {
	if b.Kernel == nil {
		return 0
	}
	return b.Kernel.Twiddles
}

// loads returns the input ports of the block's tape.
func (b *block) loads() int { return b.Inputs + b.twiddles() }

func (b *block) ports() int { return b.loads() + b.Outputs }

// size returns about how many values the block holds at a time.
func (b *block) size() int { return max(b.Inputs, b.Outputs, 1) }

// staged returns about how many values a network copies when it is laid out: those that
// a single call to a network takes or gives in pieces, and outputs in pieces.
func staged(n *circuit.Network) (values int) {
	inPieces := func(runs []circuit.Run) {
		for _, r := range runs {
			if len(runs) > 1 {
				values += r.Count
			}
		}
	}
	inPieces(n.Out)
	for _, call := range n.Calls {
		if call.Lanes == 1 && call.Block.Network != nil {
			inPieces(call.In)
			inPieces(call.Out)
		}
	}
	return values
}

// survey measures a block and all that it calls.
func (c *compiler) survey(source *circuit.Block) *block {
	if b := c.blocks[source]; b != nil {
		return b
	}
	b := &block{Block: source}
	b.copies = float64(1 + b.ports())
	if b.Kernel != nil {
		b.gates = float64(len(b.Kernel.Gates))
	} else {
		index := map[*block]int{}
		for _, call := range b.Network.Calls {
			called := c.survey(call.Block)
			if _, known := index[called]; !known {
				index[called] = len(b.callees)
				b.callees = append(b.callees, callee{block: called})
			}
			b.callees[index[called]].lanes += call.Lanes
			words := called.size() * c.Words
			repeats := call.Lanes > 1 && called.Network != nil && words <= c.cacheWords && words*c.lanes > c.cacheWords
			b.reuses = b.size()*c.Words > c.cacheWords && (b.reuses || called.reuses || repeats)
			b.gates += called.gates * float64(call.Lanes)
			b.copies += called.copies * float64(call.Lanes)
		}
		b.reuses = b.reuses && 2*staged(b.Network) < b.size()
		if b.gates == 0 { // wiring is composed once a block, and then it is a table
			b.copies = float64(1 + b.Network.Wires + b.Outputs)
			for _, called := range b.callees {
				b.copies = max(b.copies, called.copies, float64(called.lanes)*float64(1+called.Inputs))
			}
		}
	}
	b.rank = len(c.blocks)
	c.blocks[source] = b
	return b
}
