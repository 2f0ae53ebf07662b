package sheet

import (
	"regexp"
	"strings"
)

// hashCell matches a first cell that only looks like a comment: a spreadsheet's
// error such as #DIV/0! or #N/A, a number too wide for its column, the heading #,
// or a place such as "#1 choice".
var hashCell = regexp.MustCompile(`^#(#*[,;\t]|\d|[A-ZÀ-Þ¡¿][A-ZÀ-Þ/0_]*[!?]|(N/[AD]|NV|I/T|GETTING_DATA)\b)`)

// IsError reports whether a cell holds a spreadsheet's error in place of a value.
func IsError(cell string) bool {
	return strings.HasPrefix(cell, "#") && len(cell) > 1 && (cell[1] < '0' || cell[1] > '9') && hashCell.MatchString(cell+",")
}

// isComment also covers Excel's sep= line and Markdown's fences. Below the first
// row, a comment needs a space after its #.
func isComment(text string, started bool) bool {
	if text[0] != '#' {
		return !started && strings.HasPrefix(text, "sep=") || strings.HasPrefix(text, "```")
	}
	line, _, _ := strings.Cut(text, "\n")
	if hashCell.MatchString(line) {
		return false
	}
	return !started || len(line) == 1 || line[1] == ' ' || line[1] == '#'
}

// Comments returns the number of lines that start with # and are no rows.
func (s *Sheet) Comments() (n int) {
	if !strings.Contains(s.text, "#") {
		return 0
	}
	s.scan(func(Row) bool { return true }, func(comment string) {
		if comment[0] == '#' {
			n++
		}
	})
	return n
}

// EmptyRows returns the number of lines that have delimiters, but nothing between them.
func (s *Sheet) EmptyRows() (n int) {
	for line := range strings.Lines(s.text) {
		if strings.IndexByte(line, s.Delimiter) >= 0 && strings.Trim(line, string(s.Delimiter)+"\" \n") == "" {
			n++
		}
	}
	return n
}

// CommentedHeader returns the cells of the last comment above the first row,
// which is where numpy.savetxt and gnuplot put the names of the columns.
func (s *Sheet) CommentedHeader() []string {
	var last string
	s.scan(func(Row) bool { return false }, func(comment string) {
		if comment[0] == '#' {
			last = strings.TrimLeft(comment, "# ")
		}
	})
	if cells := Split(last, s.Delimiter); len(cells) > 1 {
		return cells
	}
	return Words(last)
}
