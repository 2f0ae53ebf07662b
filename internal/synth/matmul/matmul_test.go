package matmul

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/groupfft/circgen/circuit"
	"github.com/groupfft/circgen/field"
	"github.com/groupfft/circgen/internal/algebra/linalg"
	"github.com/groupfft/circgen/internal/dev/circuittest"
)

func fields(t *testing.T) (list []*field.Field) {
	for _, name := range []string{"C", "F1000003", "F2^2"} {
		f, err := field.Parse(name)
		if err != nil {
			t.Fatal(err)
		}
		list = append(list, f)
	}
	return list
}

func random(f *field.Field, seed uint64, rows, cols int) linalg.Matrix {
	return linalg.FromDense(f, rows, cols, circuittest.Vector(f, seed, rows*cols))
}

func check(t *testing.T, b *circuit.Block, in []field.Elem, want linalg.Matrix) {
	t.Helper()
	if err := circuittest.Wrap(want.F, b).Check(); err != nil {
		t.Fatal(err)
	}
	if !circuittest.Equal(want.F, circuittest.Run(want.F, b, in), want.Dense()) {
		t.Fatalf("%d by %d over %v: wrong product", len(want.Rows), want.Cols, want.F)
	}
}

func TestApply(t *testing.T) {
	for _, f := range fields(t) {
		matrices := []linalg.Matrix{
			linalg.New(f, 3, 2), linalg.Identity(f, 4),
			linalg.DirectSum(f, random(f, 1, 2, 3), random(f, 2, 20, 18), linalg.New(f, 1, 2), random(f, 3, 16, 16)),
			linalg.DirectSum(f, random(f, 2, 20, 18), linalg.New(f, 0, 2)),
		}
		for _, shape := range [][2]int{{1, 1}, {1, 5}, {5, 1}, {2, 2}, {3, 7}, {10, 10}, {23, 19}, {41, 44}} {
			matrices = append(matrices, random(f, 1, shape[0], shape[1]))
		}
		for _, a := range matrices {
			for _, lanes := range []int{1, 2, 7} {
				x, ops := random(f, 9, a.Cols, lanes), map[Mode]int{}
				for _, mode := range []Mode{Classical, Strassen, Auto} {
					b := Apply(a, lanes, mode)
					used := StrassenOps(b) > 0
					check(t, b, x.Dense(), a.Mul(x))
					ops[mode] = b.Ops()
					if want := mode == Strassen && min(len(a.Rows), a.Cols, lanes) >= 2 && b.Ops() > 0; mode != Auto && used != want {
						t.Errorf("%d by %d by %d in mode %d: used Strassen is %v", len(a.Rows), a.Cols, lanes, mode, used)
					}
				}
				if f.Degree() == 1 && ops[Auto] > min(ops[Classical], ops[Strassen]) {
					t.Errorf("%d by %d by %d over %v: operations by mode %v", len(a.Rows), a.Cols, lanes, f, ops)
				}
			}
		}
	}
}

func TestStrassenCount(t *testing.T) {
	// Two levels on 32 by 32 by 4: 4 and 7 additions of blocks a level, and 49 products of side 8.
	b := Apply(random(field.Complex(), 1, 32, 32), 4, Auto)
	if want := 11*16*2 + 7*11*8 + 49*8*15; b.Ops() > want {
		t.Errorf("%d operations, want at most %d", b.Ops(), want)
	}
}

// Sides 127 and 130 leave odd rows and columns at several levels, and 11 columns
// take blocks of three widths.
func TestNestedProducts(t *testing.T) {
	for _, f := range fields(t)[:2] {
		dense := random(f, 1, 127, 130)
		triangular := linalg.New(f, 127, 130)
		for i, row := range dense.Rows {
			triangular.Rows[i] = row[i/2:]
		}
		for _, a := range []linalg.Matrix{dense, triangular} {
			x := random(f, 9, a.Cols, 11)
			b := Apply(a, x.Cols, Strassen)
			check(t, b, x.Dense(), a.Mul(x))
			if b.Network.Calls[0].Block.Network == nil {
				t.Error("the product is not nested")
			}
		}
	}
}

func TestGatesGrowWithStrassensExponent(t *testing.T) { checkExponent(t, 128, 512) }

func checkExponent(t *testing.T, small, large int) {
	f := fields(t)[1]
	for name, gates := range map[string]func(n int) int{
		"a constant side":    func(n int) int { return Apply(random(f, 1, n, n), n, Auto).Ops() },
		"two variable sides": func(n int) int { return Product(f, n, Auto).Ops() },
	} {
		exponent := math.Log(float64(gates(large))/float64(gates(small))) / math.Log(float64(large/small))
		if t.Logf("with %s, the exponent is %.3f", name, exponent); exponent > 2.86 {
			t.Fail()
		}
	}
}

func TestProduct(t *testing.T) {
	for _, f := range fields(t) {
		for _, n := range []int{1, 2, 3, 8, 9, 14, 19, 29} {
			x, y, classical := random(f, 1, n, n), random(f, 2, n, n), 2*n*n*n-n*n
			for _, mode := range []Mode{Classical, Strassen, Auto} {
				b := Product(f, n, mode)
				used := StrassenOps(b) > 0
				check(t, b, slices.Concat(x.Dense(), y.Dense()), x.Mul(y))
				if used != (mode == Strassen && n >= 2 || mode == Auto && n >= 14) || !used && b.Ops() != classical || mode == Auto && b.Ops() > classical {
					t.Errorf("side %d in mode %d: %d operations, used Strassen is %v", n, mode, b.Ops(), used)
				}
			}
		}
	}
}

func BenchmarkApply(b *testing.B) {
	for _, n := range []int{8, 30, 200, 1000} {
		a := random(field.Complex(), 1, n, n)
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			for b.Loop() {
				Apply(a, n, Auto)
			}
		})
	}
}
