// What the assemblers for all processors share.

package machine

import "slices"

// assembler writes one loop: begin, then the instructions of a tile, then end.
type assembler interface {
	emitter
	// registers returns how many vector registers are for values; the rest are the assembler's.
	registers() int
	begin()
	end()
}

type assembly struct {
	wired
	text      []byte
	words     int // in a vector
	top       int // where the instructions of a tile start
	constants constantTable
	cursors   cursorRegisters
	bases     [carried + 1]int32 // the register that points to each space
}

func newAssembly(text []byte, part wired) *assembly {
	const narrowest = 2
	return &assembly{
		wired: part, text: text, words: max(narrowest, part.Lanes*part.tape.Words),
		constants: constantTable{positions: map[int32]int32{}},
	}
}

// shareOut gives one of the registers to each space in use, and the rest to cursors.
// It returns those spaces.
func (a *assembly) shareOut(registers []int32) (used []Space) {
	for _, c := range a.Cursors {
		if !slices.Contains(used, c.Space) {
			a.bases[c.Space] = registers[len(used)]
			used = append(used, c.Space)
		}
	}
	for _, r := range registers[len(used):] {
		a.cursors.registers = append(a.cursors.registers, cursorRegister{number: r, cursor: -1})
	}
	return used
}

func (a *assembly) isCheap(port int32) bool { return len(a.Loads[port]) == 1 }

// constantWords returns the one or two words that repeat to make a constant.
func (a *assembly) constantWords(offset int32) []uint64 {
	words := a.tape.Constants[offset:][:a.tape.Words]
	if words[0] == words[len(words)-1] {
		return words[:1]
	}
	return words
}

// constantTable lists a loop's constants in the order of their use. A register points to
// a window of it, which short displacements reach, and moves on when that is full.
type constantTable struct {
	words     []uint64
	start     int32           // of the window
	window    int32           // its words
	positions map[int32]int32 // in the window, by offset in the tape's constants
}

// find returns a constant's position in the window, and whether the window had to move first.
func (c *constantTable) find(offset int32, words []uint64) (position int32, moved bool) {
	if position, known := c.positions[offset]; known {
		return position, false
	}
	if len(c.words)%len(words) != 0 {
		c.words = append(c.words, 0)
	}
	if moved = len(c.words) == int(c.start+c.window); moved {
		c.start += c.window
		clear(c.positions)
	}
	position = int32(len(c.words)) - c.start
	c.positions[offset] = position
	c.words = append(c.words, words...)
	return position, moved
}

// cursorRegisters keeps the cursors that were used last.
type cursorRegisters struct {
	registers []cursorRegister
	clock     int
}

type cursorRegister struct {
	number, cursor int32
	used           int
}

// find returns the register of a cursor, and whether that is still to be loaded.
func (c *cursorRegisters) find(cursor int32) (number int32, fresh bool) {
	c.clock++
	oldest := &c.registers[0]
	for i := range c.registers {
		r := &c.registers[i]
		if r.cursor == cursor {
			r.used = c.clock
			return r.number, false
		}
		if r.used < oldest.used {
			oldest = r
		}
	}
	oldest.cursor, oldest.used = cursor, c.clock
	return oldest.number, true
}
