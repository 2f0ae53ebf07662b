// Package sheet splits text into rows and cells, however a spreadsheet or a
// script wrote it, and reads the numbers in them.
//
// It does not use encoding/csv, because a cell may hold unquoted commas inside
// brackets, as the element in "(1,2,3),0.5" does.
package sheet

import (
	"fmt"
	"iter"
	"slices"
	"strings"
	"unicode"
)

// Sheet is text seen as a table.
type Sheet struct {
	Delimiter byte // a tab, a semicolon, a comma or a bar; 0 if each line is one cell
	Margin    int  // empty columns at the left, which rows leave out

	text  string
	marks marks
}

// Row is a line that is neither blank nor a comment.
type Row struct {
	Line       int
	Cells      []string // trimmed and unquoted; the last is not empty
	AfterBlank bool

	written int // cells, with the empty ones at the end
}

// Errorf returns an error that names the row's line.
func (r Row) Errorf(format string, args ...any) error {
	return fmt.Errorf("line %d: %w", r.Line, fmt.Errorf(format, args...))
}

// Clone returns a row that outlives its turn in Rows.
func (r Row) Clone() Row {
	r.Cells = slices.Clone(r.Cells)
	return r
}

// New finds the delimiter of text, and its decimal mark unless that is given.
func New(text string, decimal Decimal) *Sheet {
	s := &Sheet{text: text}
	s.Delimiter = s.findDelimiter(decimal)
	margin := -1
	for row := range s.first(sampleRows) {
		if empty := slices.IndexFunc(row.Cells, func(c string) bool { return c != "" }); margin < 0 || empty < margin {
			margin = empty
		}
	}
	s.Margin = max(margin, 0)
	s.marks = s.findMarks(decimal)
	return s
}

func (s *Sheet) first(n int) iter.Seq[Row] {
	return func(yield func(Row) bool) {
		for row := range s.Rows() {
			if n--; n < 0 || !yield(row) {
				return
			}
		}
	}
}

// Lines returns a bound on the number of rows.
func (s *Sheet) Lines() int { return strings.Count(s.text, "\n") + 1 }

// Rows yields the rows. Each reuses the Cells of the one before.
func (s *Sheet) Rows() iter.Seq[Row] {
	return func(yield func(Row) bool) { s.scan(yield, func(string) {}) }
}

// scan passes each row to yield, and each comment to skip.
func (s *Sheet) scan(yield func(Row) bool, skip func(comment string)) {
	var row Row
	var cells []string
	started := false
	for text, line := s.text, 1; text != ""; {
		before := text
		row.Line = line
		if isComment(text, started) {
			var comment string
			comment, text, _ = strings.Cut(text, "\n")
			skip(comment)
			line++
			continue
		}
		cells, text = split(cells[:0], text, s.Delimiter)
		line += strings.Count(before[:len(before)-len(text)], "\n")
		row.Cells, row.written = cells, len(cells)
		for len(row.Cells) > 0 && row.Cells[len(row.Cells)-1] == "" {
			row.Cells = row.Cells[:len(row.Cells)-1]
		}
		if len(row.Cells) == 0 {
			row.AfterBlank = true
			continue
		}
		for i := 0; i < s.Margin && row.Cells[0] == ""; i++ {
			row.Cells = row.Cells[1:]
		}
		if !yield(row) {
			return
		}
		started, row.AfterBlank = true, false
	}
}

// split appends the cells of the first row of text, and returns what follows.
func split(cells []string, text string, delimiter byte) (_ []string, rest string) {
	var brackets nesting
	for {
		cell, end, ok := quoted(text, delimiter)
		if !ok {
			for end = 0; end < len(text) && text[end] != '\n' && text[end] != delimiter; end++ {
				if !isFrown(text, end) {
					end += brackets.skip(text[end:])
				}
			}
			cell = text[:end]
		}
		cells = append(cells, trim(cell))
		if end == len(text) {
			return cells, ""
		}
		if text[end] == '\n' {
			return cells, text[end+1:]
		}
		text = text[end+1:]
	}
}

// quoted reads a cell that is quoted from its start to its end.
func quoted(text string, delimiter byte) (cell string, end int, ok bool) {
	body, ok := strings.CutPrefix(strings.TrimLeft(text, " "), `"`)
	for at := 0; ok; {
		i := strings.IndexByte(body[at:], '"')
		if i < 0 {
			break
		}
		at += i + 1
		if strings.HasPrefix(body[at:], `"`) {
			at++
			continue
		}
		rest := body[at:]
		if delimiter != ' ' {
			rest = strings.TrimLeft(rest, " ")
		}
		if rest != "" && rest[0] != '\n' && rest[0] != delimiter {
			break
		}
		return strings.ReplaceAll(body[:at-1], `""`, `"`), len(text) - len(rest), true
	}
	return "", 0, false
}

// isFrown keeps the :( in one free answer from pairing up with the :) in a later one.
func isFrown(text string, at int) bool {
	return text[at] == '(' && (strings.HasSuffix(text[:at], ":") || strings.HasSuffix(text[:at], ":-"))
}

// nesting remembers that a line has an open bracket, so that the search for a
// closing one fails only once.
type nesting struct{ unclosed bool }

// skip returns the distance to the bracket on this line that closes text[0].
func (n *nesting) skip(text string) int {
	if c := text[0]; c != '(' && c != '[' && c != '{' || n.unclosed {
		return 0
	}
	depth := 0
	for i := 0; i < len(text) && text[i] != '\n'; i++ {
		switch text[i] {
		case '(', '[', '{':
			depth++
		case ')', ']', '}':
			if depth--; depth == 0 {
				return i
			}
		}
	}
	n.unclosed = true
	return 0
}

func trim(cell string) string {
	if n := len(cell); n > 0 && cell[0]-'!' < 94 && cell[n-1]-'!' < 94 { // printable ASCII at both ends
		return cell
	}
	return strings.TrimFunc(cell, func(r rune) bool {
		return unicode.IsSpace(r) || r == '\ufeff' || r == '\u200b' || r == '\x1a' // the last ends a DOS file
	})
}

// Split cuts one line at a delimiter, outside quotes and brackets.
func Split(line string, delimiter byte) []string {
	cells, _ := split(nil, strings.ReplaceAll(line, "\n", " "), delimiter)
	return cells
}

// Words cuts one line at white space, outside quotes and brackets.
func Words(line string) []string {
	words := Split(strings.ReplaceAll(line, "\t", " "), ' ')
	return slices.DeleteFunc(words, func(w string) bool { return w == "" })
}

// List quotes names for a message, and cuts a long list short.
func List(names []string) string {
	var quoted []string
	for _, name := range names[:min(len(names), maxListed)] {
		quoted = append(quoted, fmt.Sprintf("%.40q", name))
	}
	text := strings.Join(quoted, ", ")
	if len(names) > maxListed {
		text += fmt.Sprintf(" and %d more", len(names)-maxListed)
	}
	return text
}
