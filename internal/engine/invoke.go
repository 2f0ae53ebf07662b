package engine

import "github.com/groupfft/circgen/internal/simd"

// invocation runs a routine on the lanes of a call, a few together.
type invocation struct {
	routine  *routine
	together int
	lanes    interval
	in, out  side
}

// side is the inputs or the outputs of a call.
type side struct {
	*shuffle
	size int // words in a lane
}

func (p *planner) newInvocation(b *block, together int, lanes interval, in, out side) *invocation {
	return &invocation{p.routineOf(b, together), together, lanes, in, out}
}

// together returns how many lanes of a call one routine should take. More lanes
// fill more vectors, but need more of the cache.
func (p *planner) together(b *block, lanes int) int {
	most := min(lanes, mostLanes, p.expandable(b))
	best, least := 1, p.choose(b, 1).cycles
	for n := 2; n <= most; n++ {
		cycles := float64(lanes-lanes%n) * p.choose(b, n).cycles
		if rest := lanes % n; rest > 0 {
			cycles += float64(rest) * p.choose(b, rest).cycles
		}
		if cycles /= float64(lanes); cycles < 0.9*least {
			best, least = n, cycles
		}
	}
	return best
}

// staged returns the words of stack that so many lanes need; none if they lie in
// order already.
func (s side) staged(lanes int) int {
	if a, ok := s.inOrder(); ok && (lanes == 1 || a.laneStep == s.size) {
		return 0
	}
	return roundUp(lanes*s.size, simd.Vector)
}

func (v *invocation) measure() effort {
	parts, staged := (v.lanes.hi-v.lanes.lo)/v.together, v.in.staged(v.together)+v.out.staged(v.together)
	return effort{parts, float64(parts) * (tileCycles + v.routine.cycles + shuffleCycles*float64(staged)), staged + v.routine.scratch, true}
}

func (v *invocation) run(f frame, stack []uint64, lo, hi int, c *crew) {
	in, out := v.in.staged(v.together), v.out.staged(v.together)
	inner := frame{input: stack[:in], output: stack[in : in+out], scratch: stack[in+out:], twiddles: f[twiddles]}
	for part := lo; part < hi; part++ {
		first := v.lanes.lo + part*v.together
		if in == 0 {
			inner[input] = v.in.view(f, first, v.together)
		} else {
			v.in.copyLanes(f, inner[input], first, v.together)
		}
		if out == 0 {
			inner[output] = v.out.view(f, first, v.together)
		}
		v.routine.run(inner, c)
		if out > 0 {
			v.out.copyLanes(f, inner[output], first, v.together)
		}
	}
}

func (s side) view(f frame, first, lanes int) []uint64 {
	a, _ := s.inOrder()
	return f[a.space][a.at+first*a.laneStep:][:lanes*s.size]
}

func (s side) copyLanes(f frame, staged []uint64, first, lanes int) {
	for i := range s.strands {
		for l := range lanes {
			s.copy(&s.strands[i], f, staged[l*s.size:], first+l)
		}
	}
}
