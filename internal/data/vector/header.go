package vector

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/groupfft/circgen/internal/data/sheet"
	"github.com/groupfft/circgen/internal/data/textio"
)

var (
	elementName  = regexp.MustCompile(`(?i)^(elements?|elem|g|perm|permutation|key|member|point|subset|tuple|coset)$`)
	positionName = regexp.MustCompile(`(?i)^(|#|index|idx|position|id|unnamed: 0)$`)
	valueName    = regexp.MustCompile(`(?i)^(values?|val|coefficient)$`)
	realName     = regexp.MustCompile(`(?i)^re(al)?([ _]part)?$`)
	imagName     = regexp.MustCompile(`(?i)^im(ag|aginary)?([ _]part)?$`)
)

func isKeyName(name string) bool {
	return elementName.MatchString(name) || positionName.MatchString(name)
}

// findStart passes the titles and the header. Below a header whose names are
// known, even a mistyped row is data.
func (t *table) findStart() {
	for row := range t.sheet.Rows() {
		spaced := len(row.Cells) == 1
		switch row.Cells = t.cells(row); {
		case len(row.Cells) == 0, t.known && strings.Trim(strings.Join(row.Cells, ""), "-") == "":
		case t.known && slices.ContainsFunc(row.Cells, t.isValue) || !t.isTitle(row):
			t.first = row.Clone()
			// "Measured value" is a title, unless two columns follow.
			t.known = t.known && (!spaced || len(row.Cells) == len(t.titles[len(t.titles)-1].Cells))
			return
		case len(t.titles) == maxTitles:
			return
		default:
			t.titles = append(t.titles, row.Clone())
			t.known = t.pickColumns(row.Cells) != nil && len(row.Cells) > 1
		}
	}
}

// isTitle errs on the side of data, so that a mistyped row is reported.
func (t *table) isTitle(row sheet.Row) bool {
	values, units := 0, 0
	for _, cell := range row.Cells {
		if t.isValue(cell) {
			values++
		}
		if cell == "i" || cell == "j" {
			units++
		}
	}
	switch first := row.Cells[0]; {
	case first == "":
		return values == 0 || isRange(row.Cells[1:], 0) // the header that pandas writes
	case values == len(row.Cells):
		return false
	case values == units && !looksLikeElement(first) && !t.isElement(first):
		return true // i,j,value
	case looksLikeElement(first), len(row.Cells) == 2 && t.isElement(first):
		return false
	}
	return 2*values <= len(row.Cells)
}

func isRange(cells []string, from int) bool {
	for i, cell := range cells {
		if cell != strconv.Itoa(from+i) {
			return false
		}
	}
	return true
}

// pickColumns returns the key's column, if there is one, and then the value's
// or its two parts'. It returns nil if the header does not name a value.
func (t *table) pickColumns(header []string) (columns []int) {
	find := func(name *regexp.Regexp) int { return slices.IndexFunc(header, name.MatchString) }
	switch re, im, value := find(realName), find(imagName), find(valueName); {
	case re >= 0 && im >= 0 && t.Field.Char() == 0:
		columns = []int{re, im}
	case value >= 0:
		columns = []int{value}
	default:
		return nil
	}
	key := find(elementName)
	if key < 0 {
		key = find(positionName)
	}
	if key < 0 && len(header) == len(columns)+1 && !slices.Contains(columns, 0) && t.first.Line > 0 && t.startsWithKeys() {
		key = 0 // under a name of the user's own
	}
	if key < 0 {
		return columns
	}
	return append([]int{key}, columns...)
}

// startsWithKeys is false for a first column of times or years.
func (t *table) startsWithKeys() bool {
	for row := range t.rows() {
		key := row.Cells[0]
		if i, err := strconv.Atoi(key); t.isValue(key) && (err != nil || i < 0 || i > t.Length) && !t.isElement(key) {
			return false
		}
	}
	return true
}

func (t *table) readHeader() {
	if n := len(t.titles); n > 0 {
		last := t.titles[n-1].Cells
		if t.known || len(last) == len(t.first.Cells) || len(last) == 2 && isKeyName(last[0]) {
			t.header = last
		}
	}
	if names := t.sheet.CommentedHeader(); t.titles == nil && len(names) == len(t.first.Cells) && len(names) > 1 && t.pickColumns(names) != nil {
		t.header, t.known = names, true
	}
	t.findKeyColumns()
	switch n := len(t.header); {
	case t.keyColumns > 0:
		return
	case t.known:
		t.useColumns(t.pickColumns(t.header))
		t.paired = imagName.MatchString(t.header[len(t.header)-1])
		t.labelled = len(t.header) == 3 || len(t.header) == 2 && !t.paired
	case n > 1:
		t.labelled = isKeyName(t.header[0]) && (n != t.Length || n == 2)
	}
	if k := t.Field.Degree(); k > 1 && t.sheet.Delimiter == ',' && !t.labelled {
		t.joined = true
		for row := range t.rows() {
			t.joined = t.joined && len(row.Cells) <= k && !slices.ContainsFunc(row.Cells, func(c string) bool { return !integer.MatchString(c) })
		}
	}
}

// useColumns makes the table consist of the given columns, in that order.
func (t *table) useColumns(columns []int) {
	t.width = max(len(t.header), len(t.first.Cells))
	var ignored []string
	for i := range t.width {
		switch {
		case slices.Contains(columns, i):
		case i < len(t.header) && t.header[i] != "":
			ignored = append(ignored, t.header[i])
		default:
			ignored = append(ignored, "column "+strconv.Itoa(t.sheet.Margin+i+1))
		}
	}
	if ignored != nil {
		t.notef("ignored %s: %s", textio.Count(len(ignored), "column"), sheet.List(ignored))
	}
	if ignored != nil || !slices.IsSorted(columns) {
		t.columns = columns
		t.first.Cells = t.project(nil, t.first.Cells)
		if t.header != nil {
			t.header = t.project(nil, t.header)
		}
	}
}

// chooseColumns is findStart and readHeader for -columns. The data starts with the
// first row that has a value in those columns.
func (t *table) chooseColumns() error {
	unknown := t.wrongLength("none in -columns " + t.Columns)
	var above []string
	for row := range t.sheet.Rows() {
		if row.Cells = t.cells(row); len(row.Cells) == 0 {
			continue
		}
		columns, err := t.sheet.Select(t.Columns, max(len(above), len(row.Cells)), above)
		if err == nil && slices.ContainsFunc(columns, func(i int) bool { return i < len(row.Cells) && t.isValue(row.Cells[i]) }) {
			t.first, t.header = row.Clone(), above
			t.useColumns(columns)
			if n := len(t.header); n > 1 {
				t.paired = realName.MatchString(t.header[n-2]) && imagName.MatchString(t.header[n-1])
				t.labelled = isKeyName(t.header[0]) || !t.isValue(t.first.Cells[0]) && t.isElement(t.first.Cells[0])
			}
			return nil
		}
		if err != nil && len(t.titles) <= 1 {
			unknown = err
		}
		if len(t.titles) == maxTitles {
			break
		}
		t.titles = append(t.titles, row.Clone())
		above = t.titles[len(t.titles)-1].Cells
	}
	return unknown
}

// noteSkipped counts the lines that are neither data nor a header of plain names.
func (t *table) noteSkipped() {
	if n := t.sheet.Comments(); n > 0 {
		t.notef("skipped %s", textio.Count(n, "comment"))
	}
	switch n := len(t.titles); {
	case n > 1, n == 1 && len(t.titles[0].Cells) < len(t.first.Cells):
		t.notef("skipped %s of text above line %d", textio.Count(n, "row"), t.first.Line)
	case n == 1 && slices.ContainsFunc(t.titles[0].Cells, t.isValue) && t.titles[0].Cells[0] != "":
		t.notef("took line %d for a header, though it holds numbers", t.titles[0].Line)
	case n == 1 && t.header == nil:
		t.notef("took line %d for a heading", t.titles[0].Line)
	}
}

// project appends the cells that are in use. It leaves a row that is wider than
// the header as it is, to be refused.
func (t *table) project(dst, cells []string) []string {
	if len(cells) > t.width {
		return append(dst, cells...)
	}
	for _, i := range t.columns {
		cell := ""
		if i < len(cells) {
			cell = cells[i]
		}
		dst = append(dst, cell)
	}
	return dst
}
