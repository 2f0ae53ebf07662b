package vector

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"

	"github.com/groupfft/circgen/internal/data/textio"
)

var (
	rowName    = regexp.MustCompile(`(?i)^(rows?|row[ _]?(index|ind|idx)|r|i|source|from|u)$`)
	columnName = regexp.MustCompile(`(?i)^(col(umn)?s?|col(umn)?[ _]?(index|ind|idx)|c|j|target|to|v)$`)
	entryName  = regexp.MustCompile(`(?i)^(values?|vals?|v|x|w|data|entry|weight|coefficient)$`)
	indexPair  = regexp.MustCompile(`^\((\d+), ?(\d+)\)$`) // as SciPy prints a sparse matrix
)

// entryColumns says where a line of a sparse matrix has its parts.
type entryColumns struct {
	row, column int
	value       []int // or its real and imaginary parts
}

// findEntryColumns reports whether a table is sparse: its header says so, or its
// lines have three or four cells and cannot be the dense matrix.
func (t *table) findEntryColumns() (entryColumns, bool) {
	t.findStart()
	if t.first.Line == 0 {
		return entryColumns{}, false
	}
	header := t.sheet.CommentedHeader()
	if len(t.titles) > 0 {
		header = t.titles[len(t.titles)-1].Cells
	}
	find := func(name *regexp.Regexp) int { return slices.IndexFunc(header, name.MatchString) }
	named := entryColumns{row: find(rowName), column: find(columnName), value: []int{find(realName), find(imagName)}}
	if slices.Contains(named.value, -1) {
		at := named.column + 1
		named.value = []int{at + slices.IndexFunc(header[at:], entryName.MatchString)}
	}
	if named.row >= 0 && named.column >= 0 && named.value[0] != named.column && len(header) == len(t.first.Cells) {
		t.header = header
		return named, true
	}
	width := len(entryCells(t.first.Cells))
	labelled := len(header) == width && isKeyName(header[0]) && width == t.Length+1
	if width != 3 && width != 4 || labelled || width == t.Length && t.outline().rows == t.Length && len(t.first.Cells) == width {
		return entryColumns{}, false
	}
	return entryColumns{0, 1, []int{2, 3}[:width-2]}, true
}

// entryCells parts the row from the column in "(0, 1)  2.5".
func entryCells(cells []string) []string {
	if len(cells) == 2 {
		if m := indexPair.FindStringSubmatch(cells[0]); m != nil {
			return []string{m[1], m[2], cells[1]}
		}
	}
	return cells
}

// parseEntries reads lines whose row and column are positions in the input order,
// or else members of the set.
func (r *Reader) parseEntries(t *table, columns entryColumns) (*Matrix, error) {
	entries, err := newEntries(t.sheet.Lines())
	if err != nil {
		return nil, err
	}
	var index indexReader
	width := 0
	parts := make([]string, len(columns.value))
	for row := range t.rows() {
		cells := entryCells(row.Cells)
		if width == 0 {
			width = max(len(cells), columns.row+1, columns.column+1, slices.Max(columns.value)+1)
		}
		if len(cells) != width {
			return nil, row.Errorf("a line of row,column,value has %d cells here, but this has %d", width, len(cells))
		}
		for k, column := range columns.value {
			parts[k] = cells[column]
		}
		i, rowErr := index.read(r, cells[columns.row], row.Line)
		j, columnErr := index.read(r, cells[columns.column], row.Line)
		a, valueErr := t.value(parts...)
		for _, err := range []error{rowErr, columnErr, valueErr} {
			if err != nil {
				return nil, row.Errorf("%w", err)
			}
		}
		entries = append(entries, entry{i, j, a})
	}
	base, how, err := index.base(r.Length)
	if err != nil {
		return nil, err
	}
	for k := range entries {
		entries[k].row -= base
		entries[k].column -= base
	}
	if len(parts) == 2 {
		how += ", each with a real and an imaginary part"
	}
	t.noteSkipped()
	r.notef("read %s of a sparse matrix, %s", textio.Count(len(entries), "line"), how)
	return r.sumEntries(entries)
}

// indexReader gathers the evidence on how rows and columns are numbered.
type indexReader struct {
	zero, last     int // a line with the index 0, and one with the matrix's size
	number, member int // a line with an index of either kind
}

func (x *indexReader) read(r *Reader, cell string, line int) (int32, error) {
	value, err := strconv.ParseFloat(cell, 64) // numpy.savetxt writes 1.0e+00
	if err != nil {
		x.member = line
		i, err := r.element(cell)
		return int32(i), err
	}
	if !(value >= 0 && value <= float64(r.Length)) || value != float64(int(value)) {
		return 0, fmt.Errorf("%.40s is not the number of a row or a column: a matrix of shape (%d, %[2]d) is wanted, dense or as lines of row,column,value", cell, r.Length)
	}
	x.number = line
	switch int(value) {
	case 0:
		x.zero = line
	case r.Length:
		x.last = line
	}
	return int32(value), nil
}

func (x *indexReader) base(size int) (base int32, how string, err error) {
	switch {
	case x.member > 0 && x.number > 0:
		return 0, "", fmt.Errorf("line %d names a row or a column, and line %d numbers one: keep to one way", x.member, x.number)
	case x.member > 0:
		return 0, "by member", nil
	case x.zero > 0 && x.last > 0:
		return 0, "", fmt.Errorf("line %d has the index 0 and line %d has %d, but the matrix has only %[3]d rows", x.zero, x.last, size)
	case x.zero > 0:
		return 0, "counted from 0", nil
	case x.last > 0:
		return 1, "counted from 1", nil
	}
	return 0, "", fmt.Errorf("it is ambiguous whether rows and columns count from 0 or from 1, as neither 0 nor %d occurs: add the line 0,0,0 or %[1]d,%[1]d,0", size)
}
