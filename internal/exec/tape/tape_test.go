package tape

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"github.com/groupfft/circgen/circuit"
	"github.com/groupfft/circgen/field"
	"github.com/groupfft/circgen/internal/dev/circuittest"
	"github.com/groupfft/circgen/internal/synth/cyclic"
)

// interpret runs one lane of a tape of complex numbers, or of a lowered one, by the definitions.
func interpret(t *Tape, in [][2]uint64, outputs int) [][2]uint64 {
	nodes, out := make([][2]uint64, len(t.Instructions)), make([][2]uint64, outputs)
	for node, i := range t.Instructions {
		var x [3][2]uint64
		for j, operand := range i.Operands() {
			x[j] = nodes[operand]
		}
		switch i.Op {
		case Load:
			nodes[node] = in[i.Args[0]]
		case Constant:
			copy(nodes[node][:t.Words], t.Constants[i.Args[0]:])
		case Store:
			out[i.Args[1]] = x[0]
		case Swap:
			nodes[node] = [2]uint64{x[0][1], x[0][0]}
		case First, Second:
			nodes[node] = [2]uint64{x[0][i.Op-First], x[0][i.Op-First]}
		default:
			for w := range t.Words {
				nodes[node][w] = compute(i.Op, w, x[0][w], x[1][w], x[2][w])
			}
		}
	}
	return out
}

func compute(op Op, word int, a, b, c uint64) uint64 {
	x, y, z := math.Float64frombits(a), math.Float64frombits(b), math.Float64frombits(c)
	if op < IntAdd {
		return math.Float64bits(map[Op]float64{
			Add: x + y, Sub: x - y, Mul: x * y, MulAdd: math.FMA(x, y, z), MulSub: math.FMA(x, y, -z),
			NegMulAdd: math.FMA(-x, y, z), MulSubAdd: math.FMA(x, y, z*float64(2*word-1)),
		}[op])
	}
	if a >= b {
		c = 0
	}
	return map[Op]uint64{
		IntAdd: a + b, IntSub: a - b, IntMul: (a & lowHalf) * (b & lowHalf), And: a & b, High: a >> 32, Raise: a << 32, SubMod: a - b + c,
	}[op]
}

// run returns the outputs of a block's tape.
func run(f *field.Field, b *circuit.Block, in []field.Elem) (out []field.Elem) {
	words := make([][2]uint64, len(in))
	for i, x := range in {
		words[i] = [2]uint64{math.Float64bits(real(x.Complex())), math.Float64bits(imag(x.Complex()))}
		if f.Char() != 0 {
			words[i] = [2]uint64{x.Residue()}
		}
	}
	for _, y := range interpret(NewCompiler(Over(f).Lowered()).Compile(b), words, b.Outputs) {
		if f.Char() != 0 {
			out = append(out, field.FromResidue(y[0]))
		} else {
			out = append(out, field.FromComplex(complex(math.Float64frombits(y[0]), math.Float64frombits(y[1]))))
		}
	}
	return out
}

func parse(t *testing.T, name string) *field.Field {
	f, err := field.Parse(name)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func TestTapesComputeTheirBlocks(t *testing.T) {
	for _, name := range []string{"C", "F101", "F18446744069414584321"} {
		f := parse(t, name)
		blocks := []*circuit.Block{cyclic.Block(f, 20)}
		for seed := range 20 {
			blocks = append(blocks, circuittest.Random(f, uint64(seed), circuittest.Options{Depth: seed % 3, Products: true}))
		}
		for i, b := range blocks {
			in := circuittest.Vector(f, 1, b.Inputs)
			if !circuittest.Equal(f, run(f, b, in), circuittest.Run(f, b, in)) {
				t.Errorf("%s, block %d: wrong values", name, i)
			}
		}
	}
}

func kernel(inputs int, constants []field.Elem, results []int32, gates ...circuit.Gate) *circuit.Block {
	return &circuit.Block{Inputs: inputs, Outputs: len(results), Kernel: &circuit.Kernel{Gates: gates, Constants: constants, Results: results}}
}

// Carries and borrows happen near 0, 2^32 and p, where random residues never are.
func TestLoweringAtTheEdges(t *testing.T) {
	b := kernel(2, nil, []int32{2, 3, 4}, circuit.Gate{Op: circuit.Add, B: 1}, circuit.Gate{Op: circuit.Sub, B: 1}, circuit.Gate{Op: circuit.Prod, B: 1})
	for _, name := range []string{"F3", "F4294967291", "F4294967311", "F18446744069414584321", "F18446744073709551557"} {
		f := parse(t, name)
		p := f.Char()
		edges := []uint64{0, 1, p - 1, p - 2, p / 2, p/2 + 1, lowHalf % p, (1 << 32) % p, (1 << 63) % p, rand.New(rand.NewPCG(1, p)).Uint64N(p)}
		for _, x := range edges {
			for _, y := range edges {
				in := []field.Elem{field.FromResidue(x), field.FromResidue(y)}
				if !circuittest.Equal(f, run(f, b, in), circuittest.Run(f, b, in)) {
					t.Errorf("%s: wrong on %d and %d", name, x, y)
				}
			}
		}
	}
}

func TestProductsAreFusedAndDeadGatesDropped(t *testing.T) {
	butterfly := kernel(2, []field.Elem{field.FromComplex(0.3)}, []int32{3, 4},
		circuit.Gate{Op: circuit.Mul, A: 1}, circuit.Gate{Op: circuit.Add, B: 2}, circuit.Gate{Op: circuit.Sub, B: 2}, circuit.Gate{Op: circuit.Add, A: 3, B: 4})
	counts := map[Op]int{}
	tape := NewCompiler(Real()).Compile(butterfly)
	for _, in := range tape.Instructions {
		counts[in.Op]++
	}
	if counts[MulAdd] != 1 || counts[NegMulAdd] != 1 || counts[Constant] != 1 || len(tape.Instructions) != 7 {
		t.Errorf("got %v, want two loads, a constant, two fused instructions and two stores", tape.Instructions)
	}
}

func TestRealProductsOfWiresAreFused(t *testing.T) {
	// ab - cd and cd - ab, each from products of its own.
	ab, cd := circuit.Gate{Op: circuit.Prod, B: 1}, circuit.Gate{Op: circuit.Prod, A: 2, B: 3}
	b := kernel(4, nil, []int32{8, 9}, ab, cd, ab, cd, circuit.Gate{Op: circuit.Sub, A: 4, B: 5}, circuit.Gate{Op: circuit.Sub, A: 7, B: 6})
	tape := NewCompiler(Real()).Compile(b)
	word := func(x float64) [2]uint64 { return [2]uint64{math.Float64bits(x)} }
	got := interpret(tape, [][2]uint64{word(2), word(3), word(5), word(7)}, 2)
	if got[0] != word(-29) || got[1] != word(29) || len(tape.Instructions) != 4+4+2 {
		t.Errorf("got %v from %v, want -29 and 29 from two products and two fused instructions", got, tape.Instructions)
	}
}

// A butterfly of the split radix on conjugate twiddles takes 9 instructions, and one without takes 7.
func TestConjugateTwiddlesShareTheirProducts(t *testing.T) {
	const twiddled, plain, pairs = 13, 10, 11 // the butterflies of 32 points
	const signs = 3                           // that reach an output
	arithmetic := 0
	for _, in := range NewCompiler(Over(field.Complex())).Compile(cyclic.Block(field.Complex(), 32)).Instructions {
		if in.Op > Store {
			arithmetic++
		}
	}
	if want := 9*twiddled + 7*plain + 2*pairs + signs; arithmetic > want {
		t.Errorf("%d instructions, want %d", arithmetic, want)
	}
}

func TestFactoringIsExactOnIntegersAndDoesNotOverflow(t *testing.T) {
	f := field.Complex()
	for _, c := range [][2]complex128{{3i, 7i}, {3 + 7i, 3 - 7i}, {3 + 7i, 5 - 11i}, {0x1p-900i, 0x1p900i}, {0x1p-900 + 0x1p900i, 0x1p-900 - 0x1p900i}} {
		b := kernel(2, []field.Elem{field.FromComplex(c[0]), field.FromComplex(c[1])}, []int32{4},
			circuit.Gate{Op: circuit.Mul}, circuit.Gate{Op: circuit.Mul, A: 1, B: 1}, circuit.Gate{Op: circuit.Add, A: 2, B: 3})
		for x := range 20 {
			in := []field.Elem{field.FromComplex(complex(float64(x), 1)), field.FromComplex(complex(41, 2))}
			if got, want := run(f, b, in), circuittest.Run(f, b, in); got[0] != want[0] {
				t.Fatalf("constants %v: got %v, want %v", c, got[0].Complex(), want[0].Complex())
			}
		}
	}
}

// Each product by a root of unity would leave its cosine pending, until that underflows.
func TestLongChainsOfProductsStayFinite(t *testing.T) {
	const n = 500
	f := field.Complex()
	b := kernel(1, []field.Elem{field.FromComplex(cmplx.Rect(1, 1.5))}, Sequence(1, n))
	for i := range int32(n) {
		b.Kernel.Gates = append(b.Kernel.Gates, circuit.Gate{Op: circuit.Mul, A: i})
	}
	got := run(f, b, []field.Elem{f.One()})[n-1].Complex()
	if want := cmplx.Rect(1, 1.5*n); !(cmplx.Abs(got-want) < 1e-12) {
		t.Errorf("got %v, want %v", got, want)
	}
}

// A Walsh transform whose gates come level by level reads every value long after it was made.
func TestScheduleKeepsReadsClose(t *testing.T) {
	const n, near = 256, 128
	wires, b := Sequence(0, n), kernel(n, nil, nil)
	for half := 1; half < n; half *= 2 {
		for i := range n {
			if i&half == 0 {
				next, x, y := int32(n+len(b.Kernel.Gates)), wires[i], wires[i+half]
				b.Kernel.Gates = append(b.Kernel.Gates, circuit.Gate{Op: circuit.Add, A: x, B: y}, circuit.Gate{Op: circuit.Sub, A: x, B: y})
				wires[i], wires[i+half] = next, next+1
			}
		}
	}
	b.Outputs, b.Kernel.Results = n, wires
	distant := map[int32]bool{}
	for node, in := range NewCompiler(Real()).Compile(b).Instructions {
		for _, operand := range in.Operands() {
			if int32(node)-operand > near {
				distant[operand] = true
			}
		}
	}
	if len(distant) > 2*n {
		t.Errorf("%d values wait long, of the %d between levels", len(distant), 7*n)
	}
}
