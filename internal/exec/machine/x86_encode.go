// The encoding of x86-64 instructions, as in volume 2 of Intel's manual.

package machine

import "encoding/binary"

// The general registers.
const (
	rax int32 = iota
	rcx
	rdx
	rbx
	rsp
	_ // rbp is the runtime's
	rsi
	rdi
	r8
	r9
	r10
	r11
	r12
	r13
	r14
	r15
)

// operand is a register, or the memory at base + 8*index + displacement.
type operand struct {
	base, index  int32 // an index of rsp means none
	displacement int32
	memory       bool
	broadcast    bool // one word is read, for all lanes
}

func direct(r int32) operand { return operand{base: r, index: rsp} }

func indirect(base, displacement int32) operand {
	return operand{base: base, index: rsp, displacement: displacement, memory: true}
}

// opcode is a vector instruction.
type opcode struct {
	table  byte // 1 for 0F, 2 for 0F38, 3 for 0F3A
	code   byte
	prefix byte
	wide   width
	bytes  int32 // of its memory operand; 0 for a whole vector
}

// The implied prefixes.
const (
	p66 = 1
	pF2 = 3
)

// width says where an instruction has the bit W.
type width uint8

const (
	w0 width = iota
	wEVEX
	w1
)

var (
	vmovupd        = opcode{1, 0x10, p66, wEVEX, 0}
	vmovupdStore   = opcode{1, 0x11, p66, wEVEX, 0}
	vmovddup       = opcode{1, 0x12, pF2, wEVEX, 0}
	vmovddupWord   = opcode{1, 0x12, pF2, wEVEX, 8}
	vmovlpdStore   = opcode{1, 0x13, p66, wEVEX, 8}
	vmovhpd        = opcode{1, 0x16, p66, wEVEX, 8}
	vmovhpdStore   = opcode{1, 0x17, p66, wEVEX, 8}
	vunpcklpd      = opcode{1, 0x14, p66, wEVEX, 0}
	vunpckhpd      = opcode{1, 0x15, p66, wEVEX, 0}
	vaddpd         = opcode{1, 0x58, p66, wEVEX, 0}
	vmulpd         = opcode{1, 0x59, p66, wEVEX, 0}
	vsubpd         = opcode{1, 0x5C, p66, wEVEX, 0}
	vpshiftq       = opcode{1, 0x73, p66, wEVEX, 0}
	kmovw          = opcode{1, 0x92, 0, w0, 0}
	vpaddq         = opcode{1, 0xD4, p66, wEVEX, 0}
	vpand          = opcode{1, 0xDB, p66, wEVEX, 0}
	vpxor          = opcode{1, 0xEF, p66, wEVEX, 0}
	vpmuludq       = opcode{1, 0xF4, p66, wEVEX, 0}
	vpsubq         = opcode{1, 0xFB, p66, wEVEX, 0}
	vbroadcastsd   = opcode{2, 0x19, p66, wEVEX, 8}
	vbroadcast128  = opcode{2, 0x1A, p66, w0, 16}
	vbroadcast256  = opcode{2, 0x1B, p66, w1, 32}
	vfmaddsub132pd = opcode{2, 0x96, p66, w1, 0}
	vfmadd132pd    = opcode{2, 0x98, p66, w1, 0}
	vfmsub132pd    = opcode{2, 0x9A, p66, w1, 0}
	vfnmadd132pd   = opcode{2, 0x9C, p66, w1, 0}
	vpermilpd      = opcode{3, 0x05, p66, wEVEX, 0}
	vblendpd       = opcode{3, 0x0D, p66, w0, 0}
	vinsert128     = opcode{3, 0x18, p66, w0, 16}
	vextract128    = opcode{3, 0x19, p66, w0, 16}
	vinsert256     = opcode{3, 0x1A, p66, w1, 32}
	vextract256    = opcode{3, 0x1B, p66, w1, 32}
	vpcmpuq        = opcode{3, 0x1E, p66, w1, 0}
	vshuff64x2     = opcode{3, 0x23, p66, w1, 0}
	vblendvpd      = opcode{3, 0x4B, p66, w0, 0}
)

// What turns the form 132 of a fused multiply-add into the others.
const (
	form213 = 0x10
	form231 = 0x20
)

// The opcodes on general registers, and the extensions that stand in their field reg.
const (
	movLoad      = 0x8B
	lea          = 0x8D
	movImmediate = 0xC7 // extension 0
	addImmediate = 0x81 // extension 0
	shiftRight   = 2    // of vpshiftq
	shiftLeft    = 6
)

func bit(set bool, position int) byte {
	if set {
		return 1 << position
	}
	return 0
}

// vector appends an instruction on whole vectors.
func (x *x86) vector(op opcode, reg, source int32, rm operand, immediate ...byte) {
	x.sized(op, x.words, 0, reg, source, rm)
	x.text = append(x.text, immediate...)
}

// sized appends an instruction on vectors of so many words, under a mask register unless that is 0.
func (x *x86) sized(op opcode, words int, mask byte, reg, source int32, rm operand) {
	if !x.evex {
		x.vex(op, words, reg, source, rm)
		return
	}
	extension := rm.index&8 != 0
	if !rm.memory {
		extension = rm.base&16 != 0
	}
	x.text = append(x.text, 0x62,
		bit(reg&8 == 0, 7)|bit(!extension, 6)|bit(rm.base&8 == 0, 5)|bit(reg&16 == 0, 4)|op.table,
		bit(op.wide != w0, 7)|byte(^source&15)<<3|1<<2|op.prefix,
		byte(words/4)<<5|bit(rm.broadcast, 4)|bit(source&16 == 0, 3)|mask,
		op.code)
	unit := int32(8 * words) // of a short displacement
	if rm.broadcast {
		unit = 8
	} else if op.bytes > 0 {
		unit = op.bytes
	}
	x.modRM(reg, rm, unit)
}

func (x *x86) vex(op opcode, words int, reg, source int32, rm operand) {
	last := byte(^source&15)<<3 | bit(words == 4, 2) | op.prefix
	if op.table == 1 && (rm.base|rm.index)&8 == 0 {
		x.text = append(x.text, 0xC5, bit(reg&8 == 0, 7)|last, op.code)
	} else {
		x.text = append(x.text, 0xC4, bit(reg&8 == 0, 7)|bit(rm.index&8 == 0, 6)|bit(rm.base&8 == 0, 5)|op.table, bit(op.wide == w1, 7)|last, op.code)
	}
	x.modRM(reg, rm, 1)
}

// general appends an instruction on general registers of 64 or 32 bits.
func (x *x86) general(wide bool, reg int32, rm operand, code ...byte) {
	if rex := bit(wide, 3) | bit(reg&8 != 0, 2) | bit(rm.index&8 != 0, 1) | bit(rm.base&8 != 0, 0); rex != 0 {
		x.text = append(x.text, 0x40|rex)
	}
	x.text = append(x.text, code...)
	x.modRM(reg, rm, 1)
}

func (x *x86) modRM(reg int32, rm operand, unit int32) {
	const long, short, registers, scaled = 0x80, 0x40, 0xC0, 0xC0
	fields, base := byte(reg&7)<<3, byte(rm.base&7)
	if !rm.memory {
		x.text = append(x.text, registers|fields|base)
		return
	}
	units := rm.displacement / unit
	isShort := rm.displacement%unit == 0 && units == int32(int8(units))
	if isShort {
		fields |= short
	} else {
		fields |= long
	}
	if rm.index != rsp || base == byte(rsp) {
		x.text = append(x.text, fields|byte(rsp), scaled|byte(rm.index&7)<<3|base)
	} else {
		x.text = append(x.text, fields|base)
	}
	if isShort {
		x.text = append(x.text, byte(units))
	} else {
		x.immediate(rm.displacement)
	}
}

func (x *x86) immediate(n int32) { x.text = binary.LittleEndian.AppendUint32(x.text, uint32(n)) }

func (x *x86) addTo(r, n int32) {
	if n != 0 {
		x.general(true, 0, direct(r), addImmediate)
		x.immediate(n)
	}
}

// setMask makes mask register k select word k.
func (x *x86) setMask(k, spare int32) {
	x.general(false, 0, direct(spare), movImmediate)
	x.immediate(1 << k)
	x.vex(kmovw, 0, k, 0, direct(spare))
}

// jumpUnlessZero appends a JNZ to an earlier offset.
func (x *x86) jumpUnlessZero(target int) {
	x.text = append(x.text, 0x0F, 0x85)
	x.immediate(int32(target - len(x.text) - 4))
}

// leave appends VZEROUPPER and RET.
func (x *x86) leave() { x.text = append(x.text, 0xC5, 0xF8, 0x77, 0xC3) }
