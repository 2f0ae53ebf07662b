// Package gauge chooses a scale for each node of a linear circuit, so that as
// many of its edges as possible have the factor 1 or -1 and need no gate.
//
// The free edges can always be made to span the graph. Each further one closes a
// cycle whose factors multiply to 1 or -1, and the best choice is NP-hard. The
// search here takes a spanning tree of free edges and rescales one subtree at a
// time, whenever that frees at least as many of the edges that leave it as it spoils.
package gauge

import (
	"math/rand/v2"
	"slices"

	"github.com/groupfft/circgen/field"
	"github.com/groupfft/circgen/internal/algebra/constant"
)

// Ground is the node whose scale stays 1.
const Ground = 0

// Edge says that the scale of To must be Factor times that of From, up to sign,
// for the edge to be free.
type Edge struct {
	From, To        int32
	Factor, Inverse field.Elem
}

// arc is an edge seen from one end. Edge e gives the arcs 2e, at From, and 2e+1.
type arc struct {
	other int32
	id    int32
	key   uint32 // the hash of wants[id]
}

type graph struct {
	f      *field.Field
	first  []int32      // of each node's arcs
	arcs   []arc        // by node
	places []int32      // of each arc id in arcs
	wants  []field.Elem // the factor on the arc's own node that would free it
	free   uint32       // the key of a free arc
	random *rand.PCG

	cooling  bool // moves that free no edge must save flops
	improved bool

	// The spanning tree, in preorder, so that a subtree is a range.
	order, position, size, parent, queue []int32

	tally [tallySlots]count
	stamp int32
	cut   []int32
}

type count struct {
	key          uint32
	stamp, votes int32
}

// Scales returns a scale for each node of a connected graph, or nil if it finds
// none better than all ones. It searches for at most so many rounds, and gives up
// sooner if several in a row find nothing.
func Scales(f *field.Field, nodes int, edges []Edge, rounds int) []field.Elem {
	g := newGraph(f, nodes, edges)
	for round, idle := 0, 0; round < rounds && patienceDivisor*idle < rounds; round, idle = round+1, idle+1 {
		if g.round() {
			idle = -1
		}
	}
	// The random moves have scattered complex constants where real ones would do.
	g.cooling = f.Char() == 0 && slices.ContainsFunc(edges, func(e Edge) bool { return imag(e.Factor.Complex()) != 0 })
	for round := 0; g.cooling && round < rounds/coolingDivisor && g.round(); round++ {
	}
	if !g.improved {
		return nil
	}
	// Fresh products along one tree, so that the search's rounding errors are left behind.
	g.span()
	scales := make([]field.Elem, nodes)
	scales[Ground] = f.One()
	for _, v := range g.queue[1:] {
		id := g.arcs[g.parent[v]].id
		if e := edges[id/2]; id%2 == 0 {
			scales[v] = f.Mul(scales[e.From], e.Factor)
		} else {
			scales[v] = f.Mul(scales[e.To], e.Inverse)
		}
	}
	return scales
}

func newGraph(f *field.Field, nodes int, edges []Edge) *graph {
	g := &graph{
		f:        f,
		free:     uint32(constant.Hash(f, f.One())),
		random:   rand.NewPCG(1, 1),
		first:    make([]int32, nodes+2),
		arcs:     make([]arc, 2*len(edges)),
		places:   make([]int32, 2*len(edges)),
		wants:    make([]field.Elem, 2*len(edges)),
		order:    make([]int32, nodes),
		position: make([]int32, nodes),
		size:     make([]int32, nodes),
		parent:   make([]int32, nodes),
		queue:    make([]int32, 0, nodes),
	}
	for _, e := range edges {
		g.first[e.From+2]++
		g.first[e.To+2]++
	}
	for v := 2; v < len(g.first); v++ {
		g.first[v] += g.first[v-1]
	}
	link := func(id int, v, other int32, want field.Elem) {
		g.places[id] = g.first[v+1]
		g.arcs[g.first[v+1]] = arc{other: other, id: int32(id)}
		g.first[v+1]++
		g.set(int32(id), want)
	}
	for i, e := range edges {
		link(2*i, e.From, e.To, e.Inverse)
		link(2*i+1, e.To, e.From, e.Factor)
	}
	return g
}

func (g *graph) set(id int32, want field.Elem) {
	g.wants[id] = want
	g.arcs[g.places[id]].key = uint32(constant.Hash(g.f, want))
}

// span grows a random tree from the ground, by free edges wherever there are any.
func (g *graph) span() {
	clear(g.size)
	g.queue = append(g.queue[:0], Ground)
	g.size[Ground] = 1
	reach := func(at int32) {
		v := g.arcs[at].other
		g.queue = append(g.queue, v)
		g.size[v] = 1
		g.parent[v] = at
	}
	for next, stuck := 0, int32(0); len(g.queue) < len(g.size); {
		if next == len(g.queue) {
			for ; g.size[g.arcs[stuck].other] != 0 || g.size[g.owner(stuck)] == 0; stuck = (stuck + 1) % int32(len(g.arcs)) {
			}
			reach(stuck)
		}
		pick := next + int(g.random.Uint64()>>32*uint64(len(g.queue)-next)>>32)
		g.queue[next], g.queue[pick] = g.queue[pick], g.queue[next]
		v := g.queue[next]
		next++
		for at := g.first[v]; at < g.first[v+1]; at++ {
			if a := g.arcs[at]; a.key == g.free && g.size[a.other] == 0 {
				reach(at)
			}
		}
	}
	for i := len(g.queue) - 1; i > 0; i-- {
		v := g.queue[i]
		up := g.owner(g.parent[v])
		g.position[v] = g.size[up] // for now, relative to the parent
		g.size[up] += g.size[v]
	}
	for _, v := range g.queue[1:] {
		g.position[v] += g.position[g.owner(g.parent[v])]
		g.order[g.position[v]] = v
	}
}

func (g *graph) owner(at int32) int32 { return g.arcs[g.places[g.arcs[at].id^1]].other }

// round tries each small subtree of a new tree, and reports whether any move saved something.
func (g *graph) round() (saved bool) {
	g.span()
	for i := len(g.order) - 1; i > 0; i-- {
		if size := g.size[g.order[i]]; size <= maxSubtree && g.improve(int32(i), size) {
			saved = true
			g.improved = true
		}
	}
	return saved
}

// improve rescales a range of the preorder by the factor that most of the edges leaving it want.
func (g *graph) improve(start, size int32) (saved bool) {
	g.stamp++
	g.cut = g.cut[:0]
	var spoilt, most, best int32
	coins := g.random.Uint64()
	for _, v := range g.order[start : start+size] {
		for _, a := range g.arcs[g.first[v]:g.first[v+1]] {
			if uint32(g.position[a.other]-start) < uint32(size) {
				continue
			}
			g.cut = append(g.cut, a.id)
			if a.key == g.free {
				spoilt++
				continue
			}
			c := &g.tally[a.key%uint32(len(g.tally))]
			if c.stamp != g.stamp || c.key != a.key {
				*c = count{key: a.key, stamp: g.stamp}
			}
			if c.votes++; c.votes > most || c.votes == most && coins>>(len(g.cut)%64)&1 == 1 {
				most, best = c.votes, a.id
			}
		}
	}
	if most < spoilt || most == 0 || most == spoilt && (size > maxNeutral || !g.cooling && coins>>(64-neutralCoins) != 0) {
		return false
	}
	factor := g.wants[best]
	inverse := g.f.Inv(factor) // not the twin's, whose rounding error would feed back
	if most == spoilt && g.cooling && g.flopsSaved(factor, inverse) <= 0 {
		return false
	}
	for _, id := range g.cut {
		g.set(id, g.f.Mul(g.wants[id], inverse))
		g.set(id^1, g.f.Mul(g.wants[id^1], factor))
	}
	return most > spoilt || g.cooling
}

// flopsSaved prices a move on the current cut. An edge's constant is what its arc at To wants.
func (g *graph) flopsSaved(factor, inverse field.Elem) (saved int) {
	for _, id := range g.cut {
		c, by := g.wants[id|1], factor
		if id%2 == 1 {
			by = inverse
		}
		saved += constant.Flops(g.f, c) - constant.Flops(g.f, g.f.Mul(c, by))
	}
	return saved
}
