package main

import (
	"fmt"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/groupfft/circgen/internal/simd"
)

// shape says which registers an interpreter uses, and on slots of which width.
type shape struct {
	name string
	size
	bytes int  // of a slot, that straight-line code covers
	loops bool // over a width that is a multiple of that, and an argument
}

// arithmetic emits the code for one register of one step, given the operands in
// memory and the constants in registers. It returns the result.
type arithmetic func(k simd.Kind, x []operand.Mem, c []reg.VecVirtual) reg.VecVirtual

// open starts an interpreter, whose arguments end with more.
func (s shape) open(family, twin, more string) {
	if s.loops {
		more = ", width int" + more
	}
	build.TEXT(family+s.name, build.NOSPLIT, "func(code []uint32, slots []uint64"+more+")")
	build.Pragma("noescape")
	build.Doc(fmt.Sprintf("%s%s is %s in registers of %d bytes.", family, s.name, twin, s.size))
}

// interpret emits the dispatch on a run's kind, and one loop for each of the
// kinds, which come with the commonest first.
func (s shape) interpret(kinds []simd.Kind, compute arithmetic) {
	code, slots := base("code"), base("slots")
	var stride, limit reg.Register
	if s.loops {
		stride, limit = build.Load(build.Param("width"), build.GP64()), build.GP64()
		build.LEAQ(operand.Mem{Base: slots, Index: stride, Scale: 8}, limit)
		build.SHRQ(operand.U8(1), stride) // from words to units of SlotScale bytes
	}
	kind, left := build.GP32(), build.GP32()
	build.Label("run")
	build.MOVL(operand.Mem{Base: code}, kind)
	build.MOVL(operand.Mem{Base: code, Disp: 4}, left)
	build.ADDQ(operand.U8(8), code)
	for _, k := range kinds {
		build.CMPL(kind, operand.U8(k))
		build.JEQ(operand.LabelRef(fmt.Sprint("kind", k)))
	}
	build.VZEROUPPER()
	build.RET()

	for _, k := range kinds {
		next := loop("kind%d", k)
		named := make([]operand.Mem, 1+k.Operands()) // the target, then the operands
		column := slots
		if s.loops {
			column = build.GP64()
			build.MOVQ(slots, column)
		}
		for i := range named {
			offset := build.GP64()
			build.MOVL(operand.Mem{Base: code, Disp: 4 * i}, offset.As32())
			named[i] = operand.Mem{Base: column, Index: offset, Scale: 1}
			if s.loops {
				build.IMULQ(stride, offset)
			} else {
				named[i].Scale = uint8(s.bytes / simd.SlotScale)
			}
		}
		c := make([]reg.VecVirtual, k.Constants())
		for i := range c {
			c[i] = s.broadcast(operand.Mem{Base: code, Disp: 4*len(named) + 8*i})
		}
		if !s.loops {
			s.apply(k, named, c, compute)
		} else {
			build.Label(fmt.Sprint("lanes", k))
			s.apply(k, named, c, compute)
			build.ADDQ(operand.U32(s.bytes), column)
			build.CMPQ(column, limit)
			build.JNE(operand.LabelRef(fmt.Sprint("lanes", k)))
		}
		build.ADDQ(operand.U8(4*k.Size()), code)
		build.DECL(left)
		build.JNE(next)
		build.JMP(operand.LabelRef("run"))
	}
}

// apply emits one step on s.bytes of its slots.
func (s shape) apply(k simd.Kind, named []operand.Mem, c []reg.VecVirtual, compute arithmetic) {
	for at := 0; at < s.bytes; at += int(s.size) {
		var x []operand.Mem
		for _, m := range named[1:] {
			x = append(x, m.Offset(at))
		}
		if k == simd.Zero {
			build.VMOVUPD(s.zero(), named[0].Offset(at))
		} else {
			build.VMOVUPD(compute(k, x, c), named[0].Offset(at))
		}
	}
}
