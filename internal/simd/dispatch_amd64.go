//go:build !purego

package simd

import "golang.org/x/sys/cpu"

// Best returns the fastest set of instructions that this processor has.
func Best() ISA {
	switch x := &cpu.X86; {
	case !x.HasAVX2 || !x.HasFMA:
		return Portable
	case x.HasAVX512F:
		return AVX512
	}
	return AVX2
}

// Run implements Machine.
func (f Float) Run(code Code, slots []uint64, width int) {
	switch {
	case f.ISA == Portable:
		runFloat(code, slots, width)
	case width == Narrow:
		floatNarrow(code, slots)
	case f.ISA == AVX2 && width == Vector:
		floatAVX2x1(code, slots)
	case f.ISA == AVX2:
		floatAVX2(code, slots, width)
	case width == Vector:
		floatAVX512x1(code, slots)
	case width == 2*Vector:
		floatAVX512x2(code, slots)
	case width%(4*Vector) == 0:
		floatAVX512x4(code, slots, width)
	default:
		floatAVX512(code, slots, width)
	}
}

// Run implements Machine.
func (f SmallPrime) Run(code Code, slots []uint64, width int) {
	switch {
	case f.ISA == Portable:
		runSmallPrime(code, slots, width, f.Modulus)
	case width == Narrow:
		primeNarrow(code, slots, f.p, f.inverse)
	case f.ISA == AVX2:
		primeAVX2(code, slots, width, f.p, f.inverse)
	case width == Vector:
		primeAVX512x1(code, slots, f.p, f.inverse)
	default:
		primeAVX512(code, slots, width, f.p, f.inverse)
	}
}

// Load copies the pieces from memory to the slots.
func (m *Move) Load(isa ISA, slots, memory []uint64, shift int) {
	switch {
	case isa == Portable || !m.Joined && m.Words != Vector:
		m.load(slots, memory, shift)
	case m.Words == 1:
		gatherWords(slots, m.Slots, memory, m.Memory, shift)
	case m.Words == 2:
		gatherPairs(slots, m.Slots, memory, m.Memory, shift)
	case isa == AVX2 && m.far:
		loadFarAVX2(slots, m.Slots, memory, m.Memory, shift)
	case isa == AVX2:
		loadAVX2(slots, m.Slots, memory, m.Memory, shift)
	case m.far:
		loadFarAVX512(slots, m.Slots, memory, m.Memory, shift)
	default:
		loadAVX512(slots, m.Slots, memory, m.Memory, shift)
	}
}

// Store copies the pieces from the slots to memory.
func (m *Move) Store(isa ISA, slots, memory []uint64, shift int) {
	switch {
	case isa == Portable || !m.Joined && m.Words != Vector:
		m.store(slots, memory, shift)
	case m.Words == 1:
		scatterWords(slots, m.Slots, memory, m.Memory, shift)
	case m.Words == 2:
		scatterPairs(slots, m.Slots, memory, m.Memory, shift)
	case isa == AVX2 && m.far:
		storeFarAVX2(slots, m.Slots, memory, m.Memory, shift)
	case isa == AVX2:
		storeAVX2(slots, m.Slots, memory, m.Memory, shift)
	case m.far:
		storeFarAVX512(slots, m.Slots, memory, m.Memory, shift)
	default:
		storeAVX512(slots, m.Slots, memory, m.Memory, shift)
	}
}
