package circuit

// blocksUnder returns main and every block that it reaches, each once and after
// the blocks that it calls.
func blocksUnder(main *Block) (order []*Block) {
	seen := map[*Block]bool{nil: true}
	var visit func(b *Block)
	visit = func(b *Block) {
		if seen[b] {
			return
		}
		seen[b] = true
		if b.Network != nil {
			for i := range b.Network.Calls {
				visit(b.Network.Calls[i].Block)
			}
		}
		order = append(order, b)
	}
	visit(main)
	return order
}

// expansion is the size of a block with its calls expanded. It saturates.
type expansion struct {
	gates   int // free ones included
	work    int // gates, and values copied into and out of calls
	values  int // held at once: the block's wires, and those of the calls in progress
	nesting int
}

// expansions holds the size of each block that has been measured.
type expansions map[*Block]expansion

func measure(blocks []*Block) expansions {
	sizes := make(expansions, len(blocks))
	for _, b := range blocks {
		sizes.add(b)
	}
	return sizes
}

// add measures a block whose callees have been measured.
func (sizes expansions) add(b *Block) expansion {
	e := expansion{work: 1 + b.Inputs + b.Outputs}
	if b.Kernel != nil {
		e.gates = len(b.Kernel.Gates)
		e.work, e.values = e.work+e.gates, b.Inputs+e.gates
	} else {
		for i := range b.Network.Calls {
			c := &b.Network.Calls[i]
			callee := sizes[c.Block]
			e.gates = satAdd(e.gates, satMul(c.Lanes, callee.gates))
			e.work = satAdd(e.work, satMul(c.Lanes, callee.work))
			e.values = max(e.values, c.Block.Inputs+c.Block.Outputs+callee.values)
			e.nesting = max(e.nesting, callee.nesting+1)
		}
		e.values += b.Network.Wires
	}
	sizes[b] = e
	return e
}

// operands returns how many of A and B are wires.
func (op Op) operands() int {
	switch op {
	case Zero:
		return 0
	case Add, Sub, Prod:
		return 2
	}
	return 1
}

var opNames = [...]string{Add: "add", Sub: "sub", Mul: "mul", Prod: "prod", Neg: "neg", Zero: "zero", Twiddle: "twiddle"}

// renumbered returns the gate with each operand w replaced by wires[w].
func (g Gate) renumbered(wires []int32) Gate {
	switch g.Op.operands() {
	case 2:
		g.A, g.B = wires[g.A], wires[g.B]
	case 1:
		g.A = wires[g.A]
	}
	return g
}

// derive returns a block with b's name and step, and a new body.
func (b *Block) derive(inputs, outputs int, k *Kernel, n *Network) *Block {
	return &Block{Name: b.Name, Inputs: inputs, Outputs: outputs, Kernel: k, Network: n, Step: b.Step}
}

// blank returns a kernel with no gates yet, and with k's constants and twiddles.
func (k *Kernel) blank(capacity int) *Kernel {
	return &Kernel{Gates: make([]Gate, 0, capacity), Constants: k.Constants, Twiddles: k.Twiddles, Field: k.Field}
}

// push appends a gate to a kernel with so many inputs, and returns its wire.
func (k *Kernel) push(inputs int, g Gate) int32 {
	k.Gates = append(k.Gates, g)
	return int32(inputs + len(k.Gates) - 1)
}
