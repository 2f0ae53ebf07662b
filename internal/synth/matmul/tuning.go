package matmul

const (
	// maxFlatConstants bounds a Strassen product that is one kernel, in which the
	// builder finds zeros and equal entries. That takes a microsecond a gate, and each
	// level has 7/4 as many constants as the last. The depth does not depend on it.
	maxFlatConstants = 1 << 15

	// The memory that a product takes: for each constant of a nested one, which
	// may get two gates of its own, and for each entry of a classical one, while it is built.
	bytesPerConstant = 64
	bytesPerEntry    = 256

	// largestKernel is the largest side of a classical product of two variable
	// matrices that is one kernel, of 2n^3 gates.
	largestKernel = 8
)
