package machine

import "fmt"

// Space is one of the arrays that a loop works on.
type Space uint8

// The spaces.
const (
	Input Space = iota
	Output
	Scratch
	Local // scratch of one thread
	Twiddles
	Spaces

	// carried is the start of a loop's stack, where values wait for a later section or tile.
	carried = Spaces
)

// Frame holds the array of each space.
type Frame [Spaces][]uint64

// MaxOffset bounds the offset of a piece, so that in bytes it fits an int32.
const MaxOffset = 1 << 27

// Piece is words of a vector that are adjacent in memory too. In machine code their
// number is a power of two, and the first is a multiple of that.
type Piece struct {
	Word, Words int32
	Cursor      int32
	Offset      int32 // in words from the cursor, below MaxOffset
}

// Cursor is a place in a space that moves from tile to tile.
type Cursor struct {
	Space Space
	Ahead int32 // if not 0, the memory so many words further on is fetched into the cache
}

// Wiring says where the ports of a tape lie in each tile.
type Wiring struct {
	Lanes int // in a tile; in machine code, a power of two

	// The pieces of each port. The first piece of a load starts at word 0 and is
	// repeated to fill the vector, and the others are put over it.
	Loads, Stores [][]Piece

	// Far says that the ports are seldom in the cache.
	Far bool

	Cursors []Cursor
	Tiles   int
	Table   []uint32 // cursor c of tile t is at word Table[t*len(Cursors)+c]
}

// positions returns the word of each cursor in a tile.
func (w *Wiring) positions(tile int) []uint32 {
	return w.Table[tile*len(w.Cursors):][:len(w.Cursors)]
}

// extents returns how many words of each space the pieces reach.
func (w *Wiring) extents() (extents [carried + 1]int) {
	last := make([]int, len(w.Cursors))
	for tile := range w.Tiles {
		for c, at := range w.positions(tile) {
			last[c] = max(last[c], int(at))
		}
	}
	w.EachPiece(func(p *Piece) {
		if p.Offset < 0 || p.Offset >= MaxOffset {
			panic(fmt.Sprintf("machine: offset %d is out of range", p.Offset))
		}
		s := w.Cursors[p.Cursor].Space
		extents[s] = max(extents[s], last[p.Cursor]+int(p.Offset+p.Words))
	})
	return extents
}

// EachPiece visits the pieces of all loads and stores.
func (w *Wiring) EachPiece(visit func(*Piece)) {
	for _, ports := range [][][]Piece{w.Loads, w.Stores} {
		for _, pieces := range ports {
			for i := range pieces {
				visit(&pieces[i])
			}
		}
	}
}
