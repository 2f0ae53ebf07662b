package engine

// limits steer the compiler. Tests lower them, to reach all of it with small circuits.
type limits struct {
	// A block is expanded up to so many words in or out, and so many ports of all
	// its calls. That keeps compiling within a second.
	expandWords  int
	expandCopies float64
	// inline bounds the gates and copies of a network that becomes one tape.
	inline float64
	// cacheWords is the largest array that stays mostly in a second-level cache, of
	// 512 kB to 1 MB. A larger expansion is cut into chunks.
	cacheWords int
	// A chunk takes lanes until it has chunkWords, to pay for starting its passes. A
	// call of less than leastChunk is better off sharing its passes with others.
	chunkWords, leastChunk int
	// leastStage is the cycles below which waking a thread costs more than it saves.
	leastStage float64
}

var defaults = limits{
	expandWords: 1 << 20, expandCopies: 1 << 24, inline: 1 << 18,
	cacheWords: 40 << 10, chunkWords: 16 << 10, leastChunk: 4 << 10, leastStage: 400_000,
}

// The cost model, in cycles of a recent x86 core.
const (
	passCycles        = 30   // to start a pass
	portCycles        = 1.0  // to load or store a vector
	gatherCycles      = 0.5  // to load one lane of a vector by itself
	shuffleCycles     = 2    // to copy a word in Go
	interpretedCycles = 12   // for an instruction of the portable back end
	decodedCycles     = 0.35 // for an instruction in the cache of decoded ones
	fetchedCycles     = 0.25 // more, to fetch it from the second-level cache

	decodedInstructions = 4000   // that fit the former cache
	fetchedInstructions = 80_000 // and the latter
	registerValues      = 32     // a network of more values spills when it is one tape
	mostLanes           = 64     // beyond which more lanes make a lane no cheaper
	leastGain           = 0.1    // the share of its time that more lanes must save a routine
)

// Tiles and their wiring.
const (
	// leastFill is the share of a vector that a call's lanes must fill to get tiles of their
	// own. Below it, gathering lanes from several calls costs less than the idle ones.
	leastFill = 0.7
	// mostWaste is how many words a chunk may bring into the cache for each that it
	// reads. Beyond that, its inputs are first copied together.
	mostWaste = 2.5
	// scatteredLines is how many cache lines a tile may gather single values from: half of
	// a first-level cache. Beyond that they are gathered port by port, in a pass of their own.
	scatteredLines = 384
	// A tape is compiled for each shape of its ports, while that takes no more than so
	// many copies or instructions. Otherwise all tiles take the most general shape.
	mostVariants        = 3
	variantInstructions = 20_000
	// Rows may overflow the output by one part in overflowShare, if it fills such a part of the cache.
	overflowShare = 4
	// Stores to more than crowdedRows rows at once, a multiple of machine.AliasWords apart, evict each
	// other from the cache and take six times as long. So they are kept back for burstTiles tiles,
	// unless the machine pairs them.
	crowdedRows = 12
	burstTiles  = 16
	// distantWords is the least array for which fetching ahead pays: several such arrays
	// outgrow a core's share of the last cache. Within that, the processor does better by itself.
	distantWords = 1 << 17
	// aheadLines is how many cache lines a pass over distant memory keeps on their way.
	aheadLines = 32
)

// Layout and splicing.
const (
	tableRuns   = 256     // a list of more runs, each of fewer wires, is one region
	shortRun    = 32      // below which runs are merged in a table
	longRun     = 1 << 14 // above which a run is cut, so that threads can share it
	leastFitted = 4       // runs of a routine that pay for fitting it to one call
	stagedPiece = 64      // values copied in one lane, so that their cache lines serve the next

	// Splicing could grow exponentially without these.
	mostOpened = 1 << 18 // runs that opening may write
	mostPieces = 64      // runs of a call that is opened
	mostJoined = 64      // calls that are searched for other readers of a wire
)

// Threads.
const (
	leastNest     = 2_000_000 // cycles, from which a job has stages of its own to share
	jobsPerThread = 3         // with fewer such jobs, threads would wait for the last
	leastJobs     = 16        // in the least stage that is shared
	mostJobs      = 512       // in a stage, unless it has more tasks
	turns         = 8         // a thread takes at a time this part of its share of the jobs left
	mostThreads   = 256       // each has a stack of its own
)

// Memory.
const (
	// bytesPerInstruction is about what compiling a tape takes for each instruction.
	bytesPerInstruction = 160
	// mostInstructions bounds a tape in machine code, which cannot be preempted within a
	// tile: about 10 ms. A circuit with a longer one is interpreted.
	mostInstructions = 1<<24 - 1
)
