package irreps

// Limits on the groups whose irreps are computed.
const (
	// bytesPerElement is the least that a transform takes: tables of the elements in
	// two orders, and the wiring between them.
	bytesPerElement = 48
	// bytesPerCharacter is what a product of cyclic groups adds for each of its
	// irreps: a label, a line of the header and a twiddle.
	bytesPerCharacter = 128
	// MaxGivenOrder bounds a group whose irreps are given on generators, since each
	// element is written as a word in them.
	MaxGivenOrder = 1 << 22
)

// Given bases.
const (
	// givenTolerance is how far apart two complex values may be and count as equal.
	// It allows for matrices that were typed with ten digits.
	givenTolerance = 1e-9
	// maxLetterOrder is the largest order of a letter whose square is no letter.
	maxLetterOrder = 4
	// averageTrials bounds the random matrices that are averaged in search of an
	// intertwiner. Over F2 each fails half the time.
	averageTrials = 40
	// minAverage, over the dimension, is the least entry of an average that has
	// not lost digits to cancellation. A typical one is about 1 over the dimension.
	minAverage = 0.3
)

// finalTie is the number of scattered elements on which two irreps of the given
// dimension agree with a chance below e^-50, unless they are equivalent.
func finalTie(dim int) int { return 1000 + 100*dim*dim }

// The choice of a splitting prime.
const (
	// vectorised bounds the primes whose arithmetic is fastest.
	vectorised = 1 << 31
	// roomToSearch is how many candidates below that bound must remain; about one
	// in ten is prime.
	roomToSearch = 1 << 8
	// maxPrimeWithoutPadding is the largest prime length that is affordable in a
	// field without the roots of a padded convolution.
	maxPrimeWithoutPadding = 1 << 12
	// maxPaddedExponent keeps the order of all roots together within an int.
	maxPaddedExponent = 1 << 28
)

// StrideInThousandths of the order is the golden section, whose multiples scatter
// best. Labels depend on it, so it stays as it is.
const StrideInThousandths = 618
