package groupfile

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/groupfft/circgen/internal/data/textio"
	"github.com/groupfft/circgen/internal/group/catalog"
	"github.com/groupfft/circgen/internal/group/finite"
)

// group reads the rows as a Cayley table or, if they are permutations and not
// nearly a Latin square, as generators.
func (g grid) group() (catalog.Blueprint, error) {
	if numbers, ok := wholeNumbers(g[0].cells); ok && len(numbers) == 1 && len(g) > 1 && len(g[1].cells) > 1 {
		n, top := numbers[0], g[0] // the order of the table, or the degree
		if g = g[1:]; len(g[len(g)-1].cells) != n && len(g[len(g)-1].cells) != n+1 {
			return catalog.Blueprint{}, top.errorf("this announces rows of %d entries, but the last row has %d", n, len(g[len(g)-1].cells))
		}
	}
	width := len(g[len(g)-1].cells)
	if min(len(g), width) > finite.MaxTableOrder+1 {
		return catalog.Blueprint{}, errTableOrder
	}
	for i, r := range g {
		if len(r.cells) != width && (i > 0 || len(r.cells) != width-1 || len(g) != width) {
			if i == 0 && len(g) > 2 && len(g[1].cells) == len(r.cells) { // it is the last row that is odd
				r, width = g[len(g)-1], len(r.cells)
			}
			return catalog.Blueprint{}, r.errorf("this row has length %d, but others have length %d", len(r.cells), width)
		}
	}
	perms, err := g.permutations()
	switch {
	case err == nil && len(g) < width && len(g) > 2 && g.faultyColumns() == 0 && slices.ContainsFunc(perms, permutation.isIdentity):
		return catalog.Blueprint{}, fmt.Errorf("this looks like a Cayley table with only %d of its %d rows; if the rows are generators, put each in [ ]", len(g), width)
	case err == nil && !g.isNearlyLatin():
		return permutationGroup(perms, 0)
	case err != nil && (len(g) < width-1 || len(g) > width+1) && g.isNumeric():
		return catalog.Blueprint{}, err
	}
	return g.table()
}

func (g grid) isNumeric() bool {
	return !slices.ContainsFunc(g, func(r row) bool { _, ok := wholeNumbers(r.cells); return !ok })
}

// matrices reads rows that are no table and no permutations as integer matrices,
// one under another. It returns nil if they do not fit.
func (g grid) matrices() list {
	var rows list
	for _, r := range g {
		numbers, ok := wholeNumbers(r.cells)
		if !ok {
			return nil
		}
		rows = append(rows, wholes(numbers))
	}
	return stacked(rows)
}

// read returns the table or the generators in the rows.
func (g grid) read() (reading, error) {
	b, err := g.group()
	r := reading{Blueprint: b, tabulated: true}
	if err == nil {
		return r, nil
	}
	if matrices := g.matrices(); matrices != nil {
		b, matrixErr := matrixGroup(matrices, rationals)
		if matrixErr == nil {
			r.Blueprint = b
			r.note("read every %s as one integer matrix", textio.Count(len(g[0].cells), "row"))
			return r, nil
		}
		if len(matrices) > 1 || slices.ContainsFunc(g, func(r row) bool { return strings.Contains(r.text, "-") }) {
			err = fmt.Errorf("%w; and as matrices, %w", err, matrixErr)
		}
	}
	return r, err
}

// permutations reads each row as a list of images.
func (g grid) permutations() ([]permutation, error) {
	perms := make([]permutation, len(g))
	for i, r := range g {
		images, ok := wholeNumbers(r.cells)
		if !ok {
			return nil, r.errorf("expected a row of numbers")
		}
		var err error
		if perms[i], err = fromImages(images); err != nil {
			return nil, r.errorf("%w", err)
		}
	}
	return perms, nil
}

// isNearlyLatin reports whether rows of permutations, perhaps under a header, are
// meant as a table: the columns are permutations too, but for one slip.
func (g grid) isNearlyLatin() bool {
	n := len(g[0].cells)
	if len(g) != n && len(g) != n+1 {
		return false
	}
	body := g[len(g)-n:]
	faulty := body.faultyColumns()
	return faulty == 0 || n >= minSlipOrder && (faulty <= slipColumns || body.repeatsRow())
}

// faultyColumns counts the columns that hold an entry twice.
func (g grid) faultyColumns() int {
	faulty := 0
	column := map[string]bool{}
	for j := range g[0].cells {
		clear(column)
		for _, r := range g {
			column[r.cells[j]] = true
		}
		if len(column) < len(g) {
			faulty++
		}
	}
	return faulty
}

func (g grid) repeatsRow() bool {
	for i, r := range g {
		if slices.ContainsFunc(g[:i], func(s row) bool { return r.text == s.text }) {
			return true
		}
	}
	return false
}

// table reads a Cayley table, with or without a header row and a column of names.
func (g grid) table() (catalog.Blueprint, error) {
	height, width := len(g), len(g[len(g)-1].cells)
	var header []string
	labelled := false
	switch top := g[0].cells; {
	case len(top) == width-1 && height == width:
		header, labelled = top, true
	case height == width && g.hasCorner():
		header, labelled = top[1:], true
	case height == width+1:
		header = top
	case height == width-1:
		labelled = true
	case height != width:
		return catalog.Blueprint{}, fmt.Errorf("a Cayley table is square, but this has %d rows of %d entries", height, width)
	}
	if header != nil {
		g = g[1:]
	}
	if len(g) > finite.MaxTableOrder {
		return catalog.Blueprint{}, errTableOrder
	}
	names, err := g.names(header, labelled)
	if err != nil {
		return catalog.Blueprint{}, err
	}
	rows, err := g.positions(names, labelled)
	if err != nil {
		return catalog.Blueprint{}, err
	}
	return tabulated(names, rows)
}

func tabulated(names []string, rows [][]uint16) (catalog.Blueprint, error) {
	if len(names) > finite.MaxTableOrder {
		return catalog.Blueprint{}, errTableOrder
	}
	g, err := finite.FromTable(names, rows)
	return catalog.Built(g), err
}

var errTableOrder = fmt.Errorf("the table is too large: the limit is %d elements", finite.MaxTableOrder)

// hasCorner reports whether the first cell of a square grid is an operation's
// sign and no element: the other rows then repeat their own name.
func (g grid) hasCorner() bool {
	repeating := 0
	for _, r := range g[1:] {
		if slices.Contains(r.cells[1:], r.cells[0]) {
			repeating++
		}
	}
	return 2*repeating > len(g)-1
}

// names returns the elements in the table's order.
func (g grid) names(header []string, labelled bool) ([]string, error) {
	column := make([]string, len(g))
	for i, r := range g {
		column[i] = r.cells[0]
	}
	switch {
	case header != nil:
		return header, nil
	case labelled:
		return column, nil
	}
	if origin, ok := g.origin(); ok {
		return numbered("", origin, len(g)), nil
	}
	if !slices.Equal(column, g[0].cells) {
		return nil, errors.New("the table has no header, and its first row and column differ, so its rows cannot be matched to elements; add a row and a column of names")
	}
	return column, nil // the identity comes first
}

// origin returns 0 or 1 if the first row holds positions counted from there.
func (g grid) origin() (int, bool) {
	numbers, ok := wholeNumbers(g[0].cells)
	if !ok || slices.Min(numbers) < 0 || slices.Max(numbers) > len(g) {
		return 0, false
	}
	for _, r := range g[:min(len(g), 2)] {
		if numbers, _ := wholeNumbers(r.cells); slices.Contains(numbers, 0) {
			return 0, true
		}
	}
	return 1, true
}

// positions replaces each name by its position, and puts the rows in that order.
func (g grid) positions(names []string, labelled bool) ([][]uint16, error) {
	place := map[string]int{}
	for i, name := range names {
		if _, ok := place[name]; ok {
			return nil, fmt.Errorf("the table is not a group: it lists the element %q twice", excerpt(name))
		}
		place[name] = i
	}
	find := func(r row, cell string) (int, error) {
		i, ok := place[cell]
		if !ok {
			if n, numeric := wholeNumbers([]string{cell}); numeric {
				i, ok = place[strconv.Itoa(n[0])]
			}
		}
		if !ok {
			return 0, r.errorf("the table is not a group: %q is not one of its %d elements", excerpt(cell), len(names))
		}
		return i, nil
	}
	rows := make([][]uint16, len(names))
	for i, r := range g {
		cells := r.cells
		if labelled {
			var err error
			if i, err = find(r, cells[0]); err != nil {
				return nil, err
			}
			if cells = cells[1:]; rows[i] != nil {
				return nil, r.errorf("the table has two rows for %q", excerpt(names[i]))
			}
		}
		rows[i] = make([]uint16, len(cells))
		for j, cell := range cells {
			k, err := find(r, cell)
			if err != nil {
				return nil, err
			}
			rows[i][j] = uint16(k)
		}
	}
	return rows, nil
}
