//go:build large

package gen_test

import "testing"

// TestLargeCircuits takes minutes and over 12 GB of memory, so it runs only with -tags large.
func TestLargeCircuits(t *testing.T) {
	checkIdentities(t, 1e-12, "M11", "S10", "PSL(2,31)", "C1048576", "M12", "A10", "M22", "PSL(2,101)", "S11", "S12")
}
