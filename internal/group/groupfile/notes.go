package groupfile

import (
	"fmt"
	"slices"

	"github.com/groupfft/circgen/internal/group/finite"
)

// notes tell the user what was skipped, or read in one of several possible ways.
type notes []string

const (
	listedOrderNote    = "the text lists every element, but the order of the data is not the text's: it is the one that circgen -elements prints"
	presentedOrderNote = "the data of a presented group follows its shortest words without inverses, by length and then in the order of the generators"
)

// IsAboutInputOrder reports whether a note matters only to someone who has data.
func IsAboutInputOrder(note string) bool {
	return note == listedOrderNote || note == presentedOrderNote
}

// note adds one, unless it is there.
func (n *notes) note(format string, args ...any) {
	if text := fmt.Sprintf(format, args...); !slices.Contains(*n, text) {
		*n = append(*n, text)
	}
}

// listsEveryElement reports whether the generators are all of g, with or without
// the identity. Their author may well expect the data to follow them.
func listsEveryElement(g *finite.Group) bool {
	gens := g.Generators()
	if len(gens) < max(2, g.Order()-1) {
		return false
	}
	distinct := slices.Compact(slices.Sorted(slices.Values(gens)))
	return len(distinct) == g.Order() || len(distinct) == g.Order()-1 && distinct[0] != 0 && len(distinct) > 1
}
