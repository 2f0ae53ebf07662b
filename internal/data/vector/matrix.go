package vector

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/groupfft/circgen/field"
	"github.com/groupfft/circgen/internal/data/document"
	"github.com/groupfft/circgen/internal/data/sheet"
	"github.com/groupfft/circgen/internal/data/textio"
	"github.com/groupfft/circgen/internal/memory"
)

// Matrix is a square matrix in compressed rows: the entries of row i are those
// from Start[i] up to Start[i+1], by increasing column. None is 0.
type Matrix struct {
	Size    int
	Start   []int
	Columns []int32
	Entries *Values // Real, unless one of them is not
}

// ReadMatrix reads a matrix with Length rows and columns: dense, as .npy, a table
// or nested lists; as lines of row,column,value; or in the Matrix Market format.
func (r *Reader) ReadMatrix(in io.Reader) (*Matrix, error) {
	if r.Layout+r.Columns != "" {
		return nil, errors.New("-rankings and -columns do not apply to a matrix")
	}
	file, err := r.open(in, min(r.Length*r.Length, MaxValues))
	if err != nil {
		return nil, err
	}
	m, err := r.parseMatrix(file)
	return m, r.finish(file.Explain(err))
}

func (r *Reader) parseMatrix(file *document.Document) (*Matrix, error) {
	if file.Array != nil {
		return r.readDense(func() (*Values, error) { return r.readNumPy(file) })
	}
	if isMatrixMarket(file.Text) {
		return r.parseMatrixMarket(file.Text)
	}
	if inner, ok := bracketed(file.Text); ok {
		if triples, ok := r.triplesAsText(inner); ok {
			return r.parseEntries(&table{Reader: r, sheet: sheet.New(triples, sheet.Point)}, entryColumns{0, 1, []int{2}})
		}
		return r.readDense(func() (*Values, error) { return r.parseBracketed(inner) })
	}
	t := &table{Reader: r, sheet: sheet.New(file.Text, sheet.Decimal(r.Decimal))}
	if columns, ok := t.findEntryColumns(); ok {
		return r.parseEntries(t, columns)
	}
	m, err := r.readDense((&table{Reader: r, sheet: t.sheet}).parse)
	if width := len(t.first.Cells); err == nil && (width == 3 || width == 4) {
		r.notef("read a dense %d by %[1]d matrix; for sparse lines, add the header row,column,value", r.Length)
	}
	return m, err
}

// readDense reads the rows as a batch, and keeps the entries that are not 0.
func (r *Reader) readDense(read func() (*Values, error)) (*Matrix, error) {
	r.square = true
	v, err := read()
	r.square = false
	if err != nil {
		return nil, err
	}
	if v.Vectors() != r.Length {
		return nil, r.wrongMatrix(fmt.Sprintf("%d by %d", v.Vectors(), r.Length))
	}
	nonzero := 0
	for i := range v.Len() {
		if !isZero(v.Field, v.At(i)) {
			nonzero++
		}
	}
	m, err := r.newMatrix(nonzero)
	if err != nil {
		return nil, err
	}
	for i := range v.Len() {
		if a := v.At(i); !isZero(v.Field, a) {
			m.push(i%r.Length, a)
		}
		m.Start[i/r.Length+1] = len(m.Columns)
	}
	return m, nil
}

func (r *Reader) wrongMatrix(found string) error {
	return fmt.Errorf("a matrix of shape (%d, %[1]d) is wanted, or lines of row,column,value, but found %s", r.Length, found)
}

// isZero also takes -0.
func isZero(f *field.Field, a field.Elem) bool {
	return a == field.Elem{} || f.Char() == 0 && a.Complex() == 0
}

func (r *Reader) newMatrix(entries int) (*Matrix, error) {
	const startBytes, entryBytes = 8, 4 + 8 + 16 // a column, and a value that may turn complex
	if err := memory.Need(startBytes*float64(r.Length)+entryBytes*float64(entries), "the matrix"); err != nil {
		return nil, err
	}
	values, err := zeros(r.Field, 1, entries, false)
	return &Matrix{Size: r.Length, Start: make([]int, r.Length+1), Columns: make([]int32, 0, entries), Entries: values}, err
}

// push adds an entry to the last row.
func (m *Matrix) push(column int, a field.Elem) {
	m.Entries.set(len(m.Columns), a)
	m.Columns = append(m.Columns, int32(column))
}

// entry is one line of a sparse matrix.
type entry struct {
	row, column int32
	value       field.Elem
}

// newEntries makes room for the entries on so many lines.
func newEntries(lines int) ([]entry, error) {
	const entryBytes = 24
	if err := memory.Need(entryBytes*float64(lines), "reading the matrix"); err != nil {
		return nil, err
	}
	return make([]entry, 0, lines), nil
}

// sumEntries adds up the repeats, as SciPy and MATLAB do.
func (r *Reader) sumEntries(entries []entry) (*Matrix, error) {
	slices.SortFunc(entries, func(a, b entry) int { return cmp.Or(cmp.Compare(a.row, b.row), cmp.Compare(a.column, b.column)) })
	sums := entries[:0]
	var above, below bool
	for _, e := range entries {
		if n := len(sums); n > 0 && sums[n-1].row == e.row && sums[n-1].column == e.column {
			sums[n-1].value = r.Field.Add(sums[n-1].value, e.value)
		} else {
			sums = append(sums, e)
		}
		above = above || e.row < e.column
		below = below || e.row > e.column
	}
	if repeats := len(entries) - len(sums); repeats > 0 {
		r.notef("added up %s", textio.Count(repeats, "repeat"))
	}
	if above != below {
		r.notef("all entries are on one side of the diagonal; they were not mirrored")
	}
	sums = slices.DeleteFunc(sums, func(e entry) bool { return isZero(r.Field, e.value) })
	m, err := r.newMatrix(len(sums))
	if err != nil {
		return nil, err
	}
	for _, e := range sums {
		m.push(int(e.column), e.value)
		m.Start[e.row+1]++
	}
	for i := range m.Size {
		m.Start[i+1] += m.Start[i]
	}
	if m.Entries.CheckFinite() != nil {
		return nil, errors.New("the repeats add up to more than double precision holds")
	}
	return m, nil
}

// triplesAsText rewrites [[row, column, value], ...] as lines, if that cannot be
// the dense matrix.
func (r *Reader) triplesAsText(list string) (string, bool) {
	shape, err := shapeOf(list)
	if err != nil || len(shape) != 2 || shape[1] != 3 || shape[0] == 3 && r.Length == 3 {
		return "", false
	}
	var text strings.Builder
	n := 0
	_, err = walk(list, func(cell string) error {
		text.WriteString(strings.ReplaceAll(cell, "\n", " "))
		text.WriteByte("\t\t\n"[n%3])
		n++
		return nil
	})
	return text.String(), err == nil
}
