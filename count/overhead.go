package count

import (
	"fmt"
	"math"

	"github.com/groupfft/circgen/circuit"
)

// Overhead returns |G|/|HK| for a double or triple step, and 0 for any other. It
// is the factor that the step loses by covering G with translates of HK.
func Overhead(s circuit.Step) float64 {
	if s.Method != "double" && s.Method != "triple" || len(s.Subgroups) != 3 {
		return 0
	}
	h, k, meet := float64(s.Subgroups[0]), float64(s.Subgroups[1]), float64(s.Subgroups[2])
	if h*k == 0 {
		return 0
	}
	return float64(s.Order) * meet / (h * k)
}

// CheckOverhead returns an error that names the first step of the plan with an
// Overhead above c|G|^eps, where G is the step's own group. The structure theorem
// promises subgroups that meet this bound, for any eps and some c.
func CheckOverhead(p *circuit.Plan, c, eps float64) error {
	if got, most := Overhead(p.Step), c*math.Pow(float64(p.Order), eps); got > 0 && got > most {
		return fmt.Errorf("the %s step of order %d has |G|/|HK| = %.4g, above %v*|G|^%v = %.4g", p.Method, p.Order, got, c, eps, most)
	}
	for _, child := range p.Children {
		if err := CheckOverhead(child, c, eps); err != nil {
			return err
		}
	}
	return nil
}
