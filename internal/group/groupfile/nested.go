package groupfile

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/groupfft/circgen/internal/data/textio"
	"github.com/groupfft/circgen/internal/group/catalog"
)

// looseGroup decides what values mean that no constructor has made a group of: a
// Cayley table, the rows of matrices, or generators.
func (p *parser) looseGroup(values list) (*group, error) {
	if p.over != nil {
		return p.generatedBy(values, matrixSpace{ring: p.over})
	}
	last := values[len(values)-1]
	if names, isNames := cellsOf(values[0]); len(values) == 1 || len(values) == 2 && isNames && isNamesOf(values[0], last) {
		if rows := nestedRows(last); rows != nil && rows.isMeantAsTable(last) {
			if len(values) == 1 {
				names = nil
			}
			p.note("read the nested lists as a Cayley table of order %d, whose order the data follows; for generators, write Group([...])", len(rows[0].cells))
			return p.tableGroup(rows, names), nil
		}
	}
	if isListOfAllImages(spread(values, false)) {
		return nil, errors.New("it is unclear whether these tuples are cycles or all the elements of a group as lists of images; put lists of images in [ ], or cycles in Group(...)")
	}
	if matrices := stacked(values); matrices != nil {
		p.note("read every %s as one integer matrix", textio.Count(len(values[0].(list)), "row"))
		return p.generatedBy(matrices, matrixSpace{ring: rationals})
	}
	if rows := nestedRows(values); len(rows) > 2 && rows.isLatin() {
		p.note("the rows form a Latin square, but were read as generators; for a Cayley table, put them all in one [ ]")
	}
	return p.generatedBy(values, matrixSpace{})
}

// isNamesOf reports whether v is a list of strings, one for each row of the table.
func isNamesOf(v, table value) bool {
	names, _ := v.(list)
	rows, _ := table.(list)
	return len(names) == len(rows) && slices.ContainsFunc(names, func(name value) bool { _, ok := name.(label); return ok })
}

// cellsOf spells the entries of a row, which Python may write as a tuple.
func cellsOf(v value) ([]string, bool) {
	items, _ := v.(list)
	if tuple, ok := v.(permutation); ok && len(tuple.cycles) == 1 {
		items = wholes(tuple.cycles[0])
	}
	cells := make([]string, len(items))
	for j, item := range items {
		switch item := item.(type) {
		case whole:
			cells[j] = strconv.Itoa(int(item))
		case label:
			cells[j] = strings.Join(strings.Fields(string(item)), " ")
		case permutation:
			cells[j] = item.String()
		default:
			return nil, false
		}
	}
	return cells, len(cells) > 0
}

// nestedRows returns the cells of a square list of lists, and nil for anything else.
func nestedRows(v value) grid {
	items, _ := v.(list)
	var rows grid
	for i, item := range items {
		cells, ok := cellsOf(item)
		if !ok || len(cells) != len(items) {
			return nil
		}
		rows = append(rows, row{line{number: i + 1, text: strings.Join(cells, " "), isRow: true}, cells})
	}
	return rows
}

// isMeantAsTable reports whether the square g, which v spells, is a Latin square
// but for a slip or a header, or else can be nothing but a table.
func (g grid) isMeantAsTable(v value) bool {
	first := v.(list)[0]
	if entries, ok := first.(list); ok && slices.ContainsFunc(entries, func(a value) bool { _, ok := a.(label); return ok }) {
		return true
	}
	if _, isTuple := first.(permutation); isTuple || !g.isNumeric() {
		return len(g) > 1 && g.isLatin() || len(g) >= minSlipOrder && g.faultyRows() == 0 && g.faultyColumns() <= slipColumns && g.hasOneAlphabet()
	}
	_, err := g.permutations()
	if len(g) < 3 { // so small a square of other numbers may be a matrix
		return err == nil && g.isLatin()
	}
	return g.isLatin() || err == nil && g.isNearlyLatin() || g.faultyRows() == 1 && g.faultyColumns() == 1 && g.hasOneAlphabet()
}

func (g grid) isLatin() bool {
	return g.faultyRows() == 0 && g.faultyColumns() == 0 && g.hasOneAlphabet()
}

// hasOneAlphabet reports whether the square has just as many different entries as rows.
func (g grid) hasOneAlphabet() bool {
	seen := map[string]bool{}
	for _, r := range g {
		for _, cell := range r.cells {
			seen[cell] = true
		}
	}
	return len(seen) == len(g)
}

// faultyRows counts the rows that hold an entry twice.
func (g grid) faultyRows() int {
	faulty := 0
	for _, r := range g {
		if len(slices.Compact(slices.Sorted(slices.Values(r.cells)))) < len(r.cells) {
			faulty++
		}
	}
	return faulty
}

// isListOfAllImages reports whether tuples, read as images, are exactly a group: what
// Python prints for itertools.permutations.
func isListOfAllImages(values list) bool {
	var perms []permutation
	for _, v := range values {
		tuple, ok := v.(permutation)
		if !ok || len(tuple.cycles) != 1 || len(values) < 3 || len(tuple.cycles[0]) != len(values[0].(permutation).cycles[0]) {
			return false
		}
		perm, err := fromImages(tuple.cycles[0])
		if err != nil {
			return false
		}
		perms = append(perms, perm)
	}
	b, err := permutationGroup(perms, 0)
	if err != nil || !slices.ContainsFunc(perms, permutation.isIdentity) {
		return false
	}
	g, err := b.Build()
	return err == nil && g.Order() == len(perms)
}

// stacked returns the matrices whose rows stand one under another, as Magma prints
// them. It returns nil unless they fit, and most rows are no lists of images.
func stacked(rows list) list {
	first, _ := integers(rows[0])
	n, images := len(first), 0
	for _, r := range rows {
		entries, ok := integers(r)
		if !ok || len(entries) != n {
			return nil
		}
		if _, err := fromImages(entries); err == nil {
			images++
		}
	}
	if n < 2 || len(rows)%n != 0 || images == len(rows) || n > 2 && 2*images >= len(rows) {
		return nil
	}
	return chunks(rows, n)
}

// newTableGroup reads GAP's GroupByMultiplicationTable.
func (p *parser) newTableGroup(args list) (value, error) {
	rows := nestedRows(only(args))
	if rows == nil {
		return nil, errors.New("a multiplication table is a square list of lists")
	}
	return p.tableGroup(rows, nil), nil
}

func (p *parser) tableGroup(rows grid, names []string) *group {
	p.tabulated = true
	return &group{name: "table", blueprint: func() (catalog.Blueprint, error) {
		if names == nil {
			return rows.table()
		}
		return rows.namedTable(names)
	}}
}

// namedTable reads a square whose entries are the names, or else their positions.
func (g grid) namedTable(names []string) (catalog.Blueprint, error) {
	if len(names) != len(g) {
		return catalog.Blueprint{}, fmt.Errorf("the table has %d rows, but %d elements are named", len(g), len(names))
	}
	entries := names
	if origin, isPositions := g.origin(); isPositions {
		positions := numbered("", origin, len(g))
		switch {
		case slices.ContainsFunc(positions, func(n string) bool { return !slices.Contains(names, n) }):
			entries = positions
		case !slices.Equal(names, positions):
			return catalog.Blueprint{}, errors.New("it is unclear whether the entries of the table are its elements or their positions; give the elements names that are not those numbers")
		}
	}
	if len(slices.Compact(slices.Sorted(slices.Values(names)))) < len(names) {
		return catalog.Blueprint{}, errors.New("the table is not a group: it lists an element twice")
	}
	rows, err := g.positions(entries, false)
	if err != nil {
		return catalog.Blueprint{}, err
	}
	return tabulated(names, rows)
}
