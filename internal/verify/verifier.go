package verify

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"math/cmplx"
	"math/rand/v2"
	"slices"

	"github.com/groupfft/circgen/circuit"
	"github.com/groupfft/circgen/field"
)

// vector is data, a spectrum, or one row or column for each block of a spectrum.
type vector = []field.Elem

// verifier holds one run. Its first error stands and makes all further work idle,
// so that an identity reads as its formula.
type verifier struct {
	ctx      context.Context
	c        *circuit.Circuit
	f        *field.Field
	basis    circuit.Basis
	rng      *rand.Rand
	progress func(stage string)

	report Report
	err    error
}

func newVerifier(ctx context.Context, c *circuit.Circuit, basis circuit.Basis, progress func(string)) *verifier {
	v := &verifier{ctx: ctx, c: c, f: c.Field, basis: basis, rng: rand.New(rand.NewChaCha8(digest(c))), progress: progress}
	if progress == nil {
		v.progress = func(string) {}
	}
	switch {
	case v.isExact():
	case basis == circuit.BasisGiven:
		v.report.Tolerance = givenTolerance
	default:
		v.report.Tolerance = tolerance
	}
	return v
}

func (v *verifier) isExact() bool { return v.f.Char() != 0 }

// stop records err, if it is the first, and reports whether the run has ended.
func (v *verifier) stop(err error) bool {
	if v.err == nil {
		v.err = err
	}
	if v.err == nil {
		v.err = v.ctx.Err()
	}
	return v.err != nil
}

func (v *verifier) fail(id identity, irrep, format string, args ...any) {
	v.stop(&Failure{Identity: id.formula, Irrep: irrep, Detail: fmt.Sprintf(format, args...)})
}

// tested lists an identity in the report.
func (v *verifier) tested(id identity) {
	if !slices.Contains(v.report.Identities, id.formula) {
		v.report.Identities = append(v.report.Identities, id.formula)
	}
}

func (v *verifier) remark(format string, args ...any) {
	v.report.Remarks = append(v.report.Remarks, fmt.Sprintf(format, args...))
}

// size returns the number of elements of a finite field.
func (v *verifier) size() float64 {
	q, _ := new(big.Float).SetInt(v.f.Size()).Float64()
	return min(q, math.MaxFloat64)
}

// multilinearMiss returns the chance that random values satisfy a false identity
// that is linear in each of so many vectors.
func (v *verifier) multilinearMiss(vectors int) float64 {
	return -math.Expm1(float64(vectors) * math.Log1p(-1/v.size()))
}

// polynomialMiss is the same for any identity of a degree. It is one minus the
// relative distance of the Reed-Muller code.
func (v *verifier) polynomialMiss(degree int) float64 {
	q, d := v.size(), float64(degree)
	if d < q {
		return d / q
	}
	full := math.Floor(d / (q - 1))
	return 1 - (q-(d-full*(q-1)))/math.Pow(q, full+1)
}

// rounds returns how often the identities must be tested, given the chance that one
// round misses a false one, and reports the chance that remains.
func (v *verifier) rounds(miss func(int) float64, degree int) int {
	if !v.isExact() {
		return 1
	}
	rounds := max(1, math.Ceil(math.Log(maxChance)/math.Log(miss(degree))))
	v.report.Chance = math.Pow(miss(degree), rounds)
	return int(rounds)
}

// repeat runs a test, and stops at a failure.
func (v *verifier) repeat(rounds int, test func()) {
	for i := 0; i < rounds && !v.stop(nil); i++ {
		test()
	}
}

// random returns uniform values of a finite field. Over C and R they are real, which
// determines a polynomial, and near 1 or -1, so that no wire is small by chance.
func (v *verifier) random(n int) vector {
	values := make(vector, n)
	coefficients := make([]uint64, v.f.Degree())
	for i := range values {
		if !v.isExact() {
			x := 2*v.rng.Float64() - 1
			values[i] = fromReal(x + math.Copysign(0.5, x))
			continue
		}
		for k := range coefficients {
			coefficients[k] = v.rng.Uint64N(v.f.Char())
		}
		values[i] = v.f.FromCoefficients(coefficients)
	}
	return values
}

func fromReal(x float64) field.Elem { return field.FromComplex(complex(x, 0)) }

// distance returns how far two values are apart, in units of scale: over a finite
// field 0 or infinity. What is no number is infinitely far from everything.
func (v *verifier) distance(a, b field.Elem, scale float64) float64 {
	if v.isExact() {
		if a == b {
			return 0
		}
		return math.Inf(1)
	}
	d := a.Complex() - b.Complex()
	if e := math.Sqrt(real(d)*real(d)+imag(d)*imag(d)) / scale; e == e && !math.IsInf(scale, 0) {
		return e
	}
	return math.Inf(1)
}

// agree reports whether two vectors are equal. Over C and R, scale is the size that
// their entries should have; in a given basis they may be larger.
func (v *verifier) agree(got, want vector, scale float64) (worst float64, ok bool) {
	if v.basis == circuit.BasisGiven && !v.isExact() {
		for _, a := range want {
			scale = max(scale, cmplx.Abs(a.Complex()))
		}
	}
	for i := range want {
		worst = max(worst, v.distance(got[i], want[i], scale))
	}
	v.report.RelativeError = max(v.report.RelativeError, worst)
	return worst, worst <= v.report.Tolerance
}

// expect compares two vectors that do not divide into irreps.
func (v *verifier) expect(id identity, got, want vector, scale float64) {
	v.tested(id)
	if worst, ok := v.agree(got, want, scale); !ok {
		v.fail(id, "", "%s%s", id.meaning, v.byHowMuch(worst))
	}
}

// expectEach compares two vectors irrep by irrep. The function part cuts a block's
// share out of them, and scale tells the size of its entries.
func (v *verifier) expectEach(id identity, got, want vector, part func(block, vector) vector, scale func(block) float64) {
	if v.stop(nil) {
		return
	}
	v.tested(id)
	var first string
	var firstError float64
	failures := 0
	for b := range v.blocks {
		if worst, ok := v.agree(part(b, got), part(b, want), scale(b)); !ok {
			if failures == 0 {
				first, firstError = b.Label, worst
			}
			failures++
		}
	}
	if failures > 0 {
		v.fail(id, first, "%s%s; it fails in %d of the %d irreps", id.meaning, v.byHowMuch(firstError), failures, len(v.c.Irreps))
	}
}

func (v *verifier) byHowMuch(relative float64) string {
	if v.isExact() {
		return ""
	}
	return fmt.Sprintf(" (relative error %.2g)", relative)
}

// constant returns a scale that is the same for every block.
func constant(scale float64) func(block) float64 { return func(block) float64 { return scale } }

// expectPairing compares the sums of x[i] y[i] and of z[i] w[i].
func (v *verifier) expectPairing(id identity, x, y, z, w vector) {
	left, leftScale := v.dot(x, y)
	right, rightScale := v.dot(z, w)
	v.expect(id, vector{left}, vector{right}, max(leftScale, rightScale, math.SmallestNonzeroFloat64))
}

// dot also returns, over C and R, the size that such a sum has if its signs are random.
func (v *verifier) dot(x, y vector) (sum field.Elem, scale float64) {
	for i := range x {
		term := v.f.Mul(x[i], y[i])
		sum = v.f.Add(sum, term)
		if z := term.Complex(); !v.isExact() {
			scale += real(z)*real(z) + imag(z)*imag(z)
		}
	}
	return sum, math.Sqrt(scale)
}

// addMultiple adds c y to x.
func (v *verifier) addMultiple(x vector, c field.Elem, y vector) {
	for i := range x {
		x[i] = v.f.Add(x[i], v.f.Mul(c, y[i]))
	}
}

// addMoved adds c times y, with its entry i moved to places[i], to x.
func (v *verifier) addMoved(x vector, c field.Elem, y vector, places []int32) {
	for i, place := range places {
		x[place] = v.f.Add(x[place], v.f.Mul(c, y[i]))
	}
}

// delta returns the data that is 1 at one position.
func (v *verifier) delta(position int) vector {
	a := make(vector, v.c.DataLen())
	a[position] = v.f.One()
	return a
}
