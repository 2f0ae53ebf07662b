package engine

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/groupfft/circgen/circuit"
	"github.com/groupfft/circgen/field"
	"github.com/groupfft/circgen/internal/circuittest"
	"github.com/groupfft/circgen/internal/simd"
	"github.com/groupfft/circgen/internal/tape"
)

// domain is a field, or the reals inside C.
type domain struct {
	*field.Field
	real bool
}

func domains(t *testing.T) map[string]domain {
	all := map[string]domain{"R": {field.Complex(), true}}
	for _, name := range []string{"C", "F2", "F3", "F2147483647", "F2147483659", "F18446744073709551557", "F7^2", "F2^8", "F18446744073709551557^3"} {
		f, err := field.Parse(name)
		if err != nil {
			t.Fatal(err)
		}
		all[name] = domain{Field: f}
	}
	return all
}

func (d domain) arithmetic(isa simd.ISA) *tape.Arithmetic {
	if d.real {
		return tape.Real(isa)
	}
	return tape.Over(d.Field, isa)
}

func (d domain) vector(seed uint64, n int) []field.Elem {
	v := circuittest.Vector(d.Field, seed, n)
	for i := 0; d.real && i < n; i++ {
		v[i] = field.FromComplex(complex(real(v[i].Complex()), 0))
	}
	return v
}

func (d domain) encode(values []field.Elem) (words []uint64) {
	for _, a := range values {
		switch z := a.Complex(); {
		case d.real:
			words = append(words, math.Float64bits(real(z)))
		case d.Char() == 0:
			words = append(words, math.Float64bits(real(z)), math.Float64bits(imag(z)))
		default:
			words = append(words, d.Coefficients(a)...)
		}
	}
	return words
}

func (d domain) decode(words []uint64) (values []field.Elem) {
	for w := range slices.Chunk(words, d.arithmetic(simd.Portable).Words) {
		switch {
		case d.real:
			values = append(values, field.FromComplex(complex(math.Float64frombits(w[0]), 0)))
		case d.Char() == 0:
			values = append(values, field.FromComplex(complex(math.Float64frombits(w[0]), math.Float64frombits(w[1]))))
		default:
			values = append(values, d.FromCoefficients(w))
		}
	}
	return values
}

// strategies force the planner down each of its paths on small circuits.
var strategies = map[string]limits{
	"default":      defaults,
	"expanded":     {expandWords: 1 << 20, expandCopies: 1 << 24, leastStage: 1},
	"laid out":     {leastStage: 1},
	"inlined":      {inline: 1 << 20, leastStage: 1},
	"part by part": {expandWords: 24, expandCopies: 400, inline: 100, leastStage: 1},
}

// agree runs a batch under every strategy and set of instructions. All must give
// the same values, and those must be the reference interpreter's.
func agree(t *testing.T, d domain, b *circuit.Block, vectors int) {
	t.Helper()
	in := d.vector(1, vectors*b.Inputs)
	var want, first []field.Elem
	for v := range vectors {
		want = append(want, circuittest.Run(d.Field, b, in[v*b.Inputs:][:b.Inputs])...)
	}
	for name, l := range strategies {
		for isa := range simd.Best() + 1 {
			e, err := newEngine(b, d.arithmetic(isa), l)
			if err != nil {
				t.Fatal(err)
			}
			src, dst := d.encode(in), d.encode(d.vector(2, len(want)))
			e.Run(dst, src, vectors, 1+int(isa))
			got := d.decode(dst)
			if first == nil {
				first = got
			}
			switch {
			case !circuittest.Equal(d.Field, got, want):
				t.Fatalf("%s, %v: wrong values", name, isa)
			case !slices.Equal(got, first):
				t.Fatalf("%s, %v: rounded differently", name, isa)
			case !slices.Equal(src, d.encode(in)):
				t.Fatalf("%s, %v: the input changed", name, isa)
			}
		}
	}
}

func TestRandomCircuits(t *testing.T) {
	for name, d := range domains(t) {
		for seed := range 60 {
			t.Run(fmt.Sprint(name, "/", seed), func(t *testing.T) {
				opt := circuittest.Options{Depth: seed % 4, MaxLanes: []int{70, 40, 9, 3}[seed%4], Products: seed%3 == 0, Real: d.real}
				agree(t, d, circuittest.Random(d.Field, uint64(seed), opt), []int{1, 1, 3, 1, 35}[seed%5])
			})
		}
	}
}
