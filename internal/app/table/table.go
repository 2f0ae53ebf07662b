// Package table lays out text in columns. Unlike text/tabwriter, it can set
// words flush left and numbers flush right in one table, and it allows for wide and
// combining characters.
package table

import (
	"fmt"
	"io"
	"strings"
	"unicode"

	"golang.org/x/text/width"

	"github.com/groupfft/circgen/internal/data/textio"
)

// Table is a list of rows.
type Table struct {
	align  string
	widths []int
	rows   [][]string
}

// New returns a table with one column for each letter of align: l or r.
func New(align string) *Table { return &Table{align: align, widths: make([]int, len(align))} }

// Add appends a row, which may lack its last cells.
func (t *Table) Add(cells ...string) {
	row := make([]string, len(cells))
	for i, cell := range cells {
		row[i] = Cell(cell)
		t.widths[i] = max(t.widths[i], displayWidth(row[i]))
	}
	t.rows = append(t.rows, row)
}

// Write writes the rows, with two spaces between columns.
func (t *Table) Write(w io.Writer) {
	for _, row := range t.rows {
		var line strings.Builder
		for i, cell := range row {
			gap := strings.Repeat(" ", t.widths[i]-displayWidth(cell))
			if t.align[i] == 'r' {
				line.WriteString(gap + cell + "  ")
			} else {
				line.WriteString(cell + gap + "  ")
			}
		}
		fmt.Fprintln(w, strings.TrimRight(line.String(), " "))
	}
}

// Cell returns text as one line that is safe to show on a terminal.
func Cell(text string) string { return strings.ReplaceAll(textio.Printable(text), "\n", " ") }

// CSVCell is Cell for a CSV file: it keeps a spreadsheet from running a name as a formula.
func CSVCell(text string) string {
	text = Cell(text)
	if strings.IndexAny(strings.TrimSpace(text), "=+-@") == 0 {
		return "'" + text
	}
	return text
}

// displayWidth returns the number of columns that text takes on a terminal.
func displayWidth(text string) (n int) {
	for _, r := range text {
		switch kind := width.LookupRune(r).Kind(); {
		case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
			n += 2
		case !unicode.Is(unicode.Mn, r):
			n++
		}
	}
	return n
}
