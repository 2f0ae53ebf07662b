package simd

// The moves take lists of offsets in words, and add a shift to those on the side
// of memory, so that one list serves many tiles. The assembly takes for granted
// that every offset is in range; the twins check.

// Move is a list of copies between slots and memory.
type Move struct {
	Words  int     // the length of each piece in memory
	Joined bool    // whether consecutive pieces join into a Vector in the slots; then Words is 1 or 2
	Slots  []int32 // the offset of each piece, or of each Vector if Joined
	Memory []int32 // the offset of each piece
	far    bool
}

// Ahead is how many pieces in advance a far move asks for memory.
const Ahead = 64

// MarkFar says of a finished move that its memory is seldom in the cache.
func (m *Move) MarkFar() {
	// The assembly reads on past the end of the list.
	m.far, m.Memory = true, append(m.Memory, make([]int32, Ahead)...)[:len(m.Memory)]
}

func (m *Move) load(slots, memory []uint64, shift int) {
	switch {
	case m.Joined:
		pieces := Vector / m.Words
		for i, at := range m.Slots {
			v, from := (*[Vector]uint64)(slots[at:]), m.Memory[i*pieces:][:pieces]
			if m.Words == 1 {
				for l, at := range from {
					v[l%Vector] = memory[shift+int(at)]
				}
				continue
			}
			for l, at := range from {
				*(*[2]uint64)(v[2*l:]) = [2]uint64(memory[shift+int(at):])
			}
		}
	default:
		copyPieces(slots, m.Slots, 0, memory, m.Memory, shift, m.Words)
	}
}

func (m *Move) store(slots, memory []uint64, shift int) {
	switch {
	case m.Joined:
		pieces := Vector / m.Words
		for i, at := range m.Slots {
			v, to := (*[Vector]uint64)(slots[at:]), m.Memory[i*pieces:][:pieces]
			if m.Words == 1 {
				for l, at := range to {
					memory[shift+int(at)] = v[l%Vector]
				}
				continue
			}
			for l, at := range to {
				*(*[2]uint64)(memory[shift+int(at):]) = [2]uint64(v[2*l:])
			}
		}
	default:
		copyPieces(memory, m.Memory, shift, slots, m.Slots, 0, m.Words)
	}
}

func copyPieces(dst []uint64, to []int32, toShift int, src []uint64, from []int32, fromShift, words int) {
	from = from[:len(to)]
	switch words {
	case 1:
		for i, at := range to {
			dst[toShift+int(at)] = src[fromShift+int(from[i])]
		}
	case 2:
		for i, at := range to {
			*(*[2]uint64)(dst[toShift+int(at):]) = [2]uint64(src[fromShift+int(from[i]):])
		}
	default:
		for i, at := range to {
			copy(dst[toShift+int(at):][:words], src[fromShift+int(from[i]):][:words])
		}
	}
}
