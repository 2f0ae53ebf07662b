package machine

import (
	"unsafe"

	"github.com/groupfft/circgen/internal/exec/native"
	"github.com/groupfft/circgen/internal/exec/tape"
)

// Linker compiles loops for one target, and puts their code in one mapping.
type Linker struct {
	Target Target
	text   []byte
	bodies []*body
	tables int
}

// Bytes returns the memory of the loops so far.
func (k *Linker) Bytes() int { return len(k.text) + k.tables }

// Compile returns a loop, which can run after Link. For machine code, the tape's
// arithmetic must be lowered.
func (k *Linker) Compile(t *tape.Tape, w *Wiring) *Loop {
	l := &Loop{Instructions: len(t.Instructions), tiles: w.Tiles}
	if k.Target == Portable {
		l.reach(w)
		l.interpreter = newInterpreter(t, w)
		l.Stack = l.interpreter.stack()
		k.tables += 4*len(w.Table) + l.interpreter.bytes()
		return l
	}
	t, w = transposed(t, w)
	var sections []wired
	sections, l.convoy = cutIntoSections(t, w)
	for _, s := range sections {
		l.sections = append(l.sections, k.assemble(l, s))
	}
	if pairs, ok := paired(t, w); ok && len(sections) == 1 {
		l.pairs = k.assemble(l, pairs)
	}
	return l
}

// reach widens the extents of a loop to a wiring's.
func (l *Loop) reach(w *Wiring) {
	extents := w.extents()
	for s := range l.extents {
		l.extents[s] = max(l.extents[s], extents[s])
	}
	l.Stack = max(l.Stack, extents[carried])
}

// assemble returns a body of a loop, and makes room for it on the loop's stack.
func (k *Linker) assemble(l *Loop, part wired) *body {
	b := &body{entry: len(k.text), cursors: len(part.Cursors), table: part.Table}
	common := newAssembly(k.text, part)
	var a assembler = &x86{assembly: common, evex: k.Target == AVX512}
	if k.Target == NEON {
		a = &arm{assembly: common}
	}
	a.begin()
	slots := allocate(part.tape, a, a.registers())
	a.end()
	l.reach(part.Wiring)
	if l.Stack = max(l.Stack, part.carried+slots*common.words); l.Stack >= MaxOffset {
		panic("machine: a tape has too many live values")
	}
	k.text = append(common.text, make([]byte, -len(common.text)&(8*Line-1))...)
	b.constants = aligned(common.constants.words)
	k.tables += 4*len(b.table) + 8*len(b.constants)
	k.bodies = append(k.bodies, b)
	return b
}

// aligned returns a copy of words that starts a cache line.
func aligned(words []uint64) []uint64 {
	room := make([]uint64, len(words)+Line)
	room = room[-uintptr(unsafe.Pointer(&room[0]))/8%Line:]
	return room[:copy(room, words)]
}

// Link makes the loops ready to run, with native.Map or a stand-in for it. It fails
// if the system refuses executable memory.
func (k *Linker) Link(mapCode func(text []byte) (*native.Code, error)) error {
	if len(k.bodies) == 0 {
		return nil
	}
	code, err := mapCode(k.text)
	for _, b := range k.bodies {
		b.code = code
	}
	return err
}
