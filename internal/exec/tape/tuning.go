package tape

const (
	// hotValues is how many live values the scheduler counts on finding in
	// registers. It suits the 16 of AVX2, and with 32 the rest hold constants and the
	// values of the piece before.
	hotValues = 10
	// mostCandidates is the most readers of a value that the scheduler looks at
	// each time it becomes hot. More would make dense matrices take quadratic time.
	mostCandidates = 64
	// mostQuotient bounds the ratio of two constants that replaces them, and mostPending the one
	// that is left pending, which could otherwise shrink with each gate of a long chain.
	mostQuotient = 1 << 10
	mostPending  = 1 << 32
)

// The instructions for a gate, on average. In float64 most products are fused away.
const (
	realGate       = 0.8
	smallPrimeGate = 4
	largePrimeGate = 14
)
