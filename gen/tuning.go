package gen

// The limits that depend on the method. Those on the group are in package irreps.
const (
	maxNaiveOrder = 6144    // the quadratic circuit has up to 2|G|^2 gates
	maxPaperOrder = 1 << 21 // the paper's reductions have dense constant matrices
)

const (
	// defaultEps is the main theorem's epsilon, as opcount's bound has it.
	defaultEps = 0.1

	// polishGainPercent is about the most that polishing saves, so a candidate that is
	// further behind than this is not worth it.
	polishGainPercent = 5

	// maxOrderForBothGoals is the largest group on which a search for the fewest flops
	// also makes the one for the fewest operations, which doubles its time.
	maxOrderForBothGoals = 1 << 16

	// maxRegrouped is the largest product of cyclic groups that is also tried by its
	// invariant factors, which takes a tower and a table of the elements.
	maxRegrouped = 1 << 16

	// minNestedOrder is where a symmetric group's input order stops being stored as a
	// table, which would be larger than all the rest of the circuit.
	minNestedOrder = 1 << 16
	// That order is made by sorting. The symmetric group of cachedDegree is the largest that fits
	// the cache, and a sort has a call for each sequence of up to longestPrefix first values.
	cachedDegree  = 8
	longestPrefix = 3

	// bytesPerPosition is what that table takes while it is made: an element's index,
	// its place, and half a run.
	bytesPerPosition = 4 + 8 + 16

	// maxDrawnIrreps spares the work on a diagram that nobody could read.
	maxDrawnIrreps = 4096
	// maxContestedSymmetric is an order above which the lift along Young's chain is the
	// only candidate on Sn, so that its diagram needs no circuit.
	maxContestedSymmetric = 1 << 12

	// maxLabelsListed keeps a message about an unknown label to a few lines.
	maxLabelsListed = 30
)
