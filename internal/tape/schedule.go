// Scheduling and allocation. Steps of one kind are gathered in runs, since each
// change of kind costs a mispredicted branch. No step moves further than a
// window, so that the locality of the kernel's own order survives.

package tape

import (
	"slices"

	"github.com/groupfft/circgen/internal/simd"
)

// window is how many steps a run stays open to.
var Window = 512

type scheduler struct {
	runOf []int32 // for each node; 0 for an input
	runs  []run
	order []int32
	reads []int32 // still to come, for each node
	slot  []int32
}

type run struct{ opened, length int32 }

var Hoist = true

// hoist returns the steps in their own order, except that one which no step reads
// follows its newest operand. Kernels tend to finish their outputs last, when the
// operands have long held slots and left the cache.
func (s *scheduler) hoist(g *graph) []int32 {
	s.reads, s.order = zeroed(s.reads, g.inputs+len(g.steps)), zeroed(s.order, len(g.steps))
	key := s.reads[g.inputs:] // at first, whether a step is read
	for i := range g.steps {
		s.order[i] = int32(i)
		for _, node := range g.steps[i].operands() {
			s.reads[node] = 1
		}
	}
	for i := range g.steps {
		unread := key[i] == 0 && g.steps[i].kind != simd.Zero && Hoist
		if key[i] = int32(g.inputs + i); unread {
			key[i] = slices.Max(g.steps[i].operands())
		}
	}
	slices.SortStableFunc(s.order, func(a, b int32) int { return int(key[a] - key[b]) })
	return s.order
}

// schedule returns the steps in a new order. Each joins the first open run of
// its kind that comes after its operands, so the steps of a run are independent.
func (s *scheduler) schedule(g *graph) []int32 {
	s.runOf, s.runs = zeroed(s.runOf, g.inputs+len(g.steps)), append(s.runs[:0], run{})
	var open [simd.Kinds][]int32
	for position, i := range s.hoist(g) {
		step := &g.steps[i]
		var after int32
		for _, node := range step.operands() {
			after = max(after, s.runOf[node])
		}
		runs := open[step.kind]
		for len(runs) > 0 && position-int(s.runs[runs[0]].opened) > Window {
			runs = runs[1:]
		}
		at, _ := slices.BinarySearch(runs, after+1)
		if at == len(runs) {
			runs, s.runs = append(runs, int32(len(s.runs))), append(s.runs, run{opened: int32(position)})
		}
		open[step.kind], s.runOf[g.inputs+int(i)] = runs, runs[at]
		s.runs[runs[at]].length++
	}

	var next int32 // a counting sort, in which opened becomes each run's cursor
	for i := range s.runs {
		s.runs[i].opened, next = next, next+s.runs[i].length
	}
	s.order = zeroed(s.order, len(g.steps))
	for i, r := range s.runOf[g.inputs:] {
		s.order[s.runs[r].opened] = int32(i)
		s.runs[r].opened++
	}
	return s.order
}

// allocate writes the code. Each step takes the slot that was freed last, which
// is the likeliest to be in the cache.
func (s *scheduler) allocate(g *graph, order []int32) *Tape {
	s.reads, s.slot = zeroed(s.reads, len(s.runOf)), zeroed(s.slot, len(s.runOf))
	size, kind := 2, simd.Kinds
	for _, i := range order {
		step := &g.steps[i]
		for _, node := range step.operands() {
			s.reads[node]++
		}
		if size += step.kind.Size(); step.kind != kind {
			size, kind = size+2, step.kind
		}
	}
	for _, node := range g.results {
		s.reads[node]++
	}
	for i := range int32(g.inputs) {
		s.slot[i] = i
	}

	t := &Tape{Code: make(simd.Code, 0, size), Slots: g.inputs, Steps: len(order)}
	var free []int32
	left := 0 // steps of the open run
	for at, i := range order {
		step := &g.steps[i]
		if left == 0 {
			for at+left < len(order) && g.steps[order[at+left]].kind == step.kind {
				left++
			}
			t.Code = t.Code.Run(step.kind, left)
		}
		left--
		var operands [simd.MaxOperands]int32
		for j, node := range step.operands() {
			operands[j] = s.slot[node]
			if s.reads[node]--; s.reads[node] == 0 {
				free = append(free, s.slot[node])
			}
		}
		if len(free) == 0 {
			free = append(free, int32(t.Slots))
			t.Slots++
		}
		node := g.inputs + int(i)
		if s.slot[node] = free[len(free)-1]; s.reads[node] > 0 {
			free = free[:len(free)-1]
		}
		t.Code = t.Code.Step(s.slot[node], operands[:step.kind.Operands()], g.constantsOf(step))
	}
	t.Code, t.Results = t.Code.Finish(), make([]int32, len(g.results))
	for i, node := range g.results {
		t.Results[i] = s.slot[node]
	}
	return t
}
