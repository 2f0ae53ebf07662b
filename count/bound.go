package count

import (
	"math"
	"math/big"

	"github.com/groupfft/circgen/circuit"
)

// Omega returns the exponent of the matrix multiplication that c uses: what the
// circuit records, or the classical 3 if it records none.
func Omega(c *circuit.Circuit) float64 {
	if c.Omega == 0 {
		return 3
	}
	return c.Omega
}

// Bound is the main theorem's bound O(|G|^(Omega/2 + Eps)) on the operations
// of a transform. The theorem leaves the constant open.
type Bound struct {
	Omega, Eps float64
}

// Exponent returns Omega/2 + Eps.
func (b Bound) Exponent() float64 { return b.Omega/2 + b.Eps }

// At returns order^(Omega/2 + Eps).
func (b Bound) At(order int) float64 { return math.Pow(float64(order), b.Exponent()) }

// Quadratic returns the operations that a dense matrix would take in place of c.
// With n = |G|, or |X| on a set, that is n multiplications and n-1 additions for
// each output: n(2n-1) for a whole transform or a convolution.
func Quadratic(c *circuit.Circuit) *big.Int {
	n := big.NewInt(int64(c.DataLen()))
	n.Lsh(n, 1).Sub(n, big.NewInt(1))
	return n.Mul(n, big.NewInt(int64(c.Main.Outputs)))
}
