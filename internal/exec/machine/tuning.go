package machine

const (
	// portableLanes is the lanes of an interpreted tile: enough to pay for decoding an
	// instruction, and few enough for small groups to fill.
	portableLanes = 8
	// stretchInstructions is about how many instructions machine code runs before it
	// returns to Go, where it can be preempted: some 20 microseconds.
	stretchInstructions = 1 << 17
	// reuseDistance is how soon, in instructions, a value in memory must be wanted again
	// to be worth a register. Otherwise it is an operand in memory, which costs no instruction.
	reuseDistance = 8

	// A tape of more than longestWhole instructions outgrows the cache of decoded ones, and is cut
	// into sections of at most longestSection. A convoy has up to longestConvoy tiles, which
	// carry up to carriedWords: more would gain less on the code than it loses on the data.
	// With AVX-512 a carried value takes twice the room, so sections pay only from longestWideWhole on.
	longestWhole     = 3000
	longestWideWhole = 5000
	longestSection   = 2000
	longestConvoy    = 16
	carriedWords     = 128 << 10

	// mostPositions bounds the tables of a tape's sections, since each has its own.
	mostPositions = 1 << 26

	// cacheWays is how many lines a set of the first-level cache holds.
	cacheWays = 8

	// A tape with at most wideConstants keeps each as a whole vector, which any x86 instruction can read.
	wideConstants = 64
	// A cursor of at least pointerPieces has its address in a register throughout, if that
	// leaves sharedRegisters for the other cursors.
	pointerPieces   = 4
	sharedRegisters = 4

	// A tape with sparsePorts instructions for each port keeps too few misses in flight by
	// itself. It asks for each port portsAhead ports early.
	sparsePorts = 4
	portsAhead  = 12
	// The first nearCode bytes of a program are fetched fast enough. Later code may ask for itself,
	// codeAhead bytes early.
	nearCode  = 128 << 10
	codeAhead = 4096
)
