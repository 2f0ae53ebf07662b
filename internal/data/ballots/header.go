package ballots

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/groupfft/circgen/internal/data/textio"
)

// findHeader parts the rows into titles, a header of up to three rows, the data,
// and totals. A row is data if it resembles the rows below it.
func (t *table) findHeader() error {
	t.partLabelsAndCounts()
	t.alignCounts()
	l := t.newLikeness()
	start, err := t.firstData(l)
	if err != nil {
		return err
	}
	titles := slices.Clone(t.rows[:start])
	t.rows = t.rows[start:]
	titles = slices.DeleteFunc(titles, func(r row) bool { return isImportRow(r) || r.filled() == 0 })
	var upper, lower row
	if n := len(titles); n > 0 && t.spans(titles[n-1]) {
		lower, titles = titles[n-1], titles[:n-1]
		if n > 1 && isUpperHeader(titles[n-2], lower) {
			upper, titles = titles[n-2], titles[:n-2]
			t.notef("took lines %d and %d for the header", upper.line, lower.line)
		}
	}
	comments := t.sheet.Comments()
	if start == 0 {
		if lower = t.commentedHeader(l); lower.cells != nil {
			t.notef("took the comment above line %d for the header", t.rows[0].line)
			comments--
		}
	}
	if comments > 0 {
		t.notef("skipped %s", textio.Count(comments, "comment"))
	}
	if len(titles) > 0 {
		t.notef("skipped %s of text down to line %d", textio.Count(len(titles), "row"), titles[len(titles)-1].line)
	}
	if n := t.sheet.EmptyRows(); n > 0 {
		t.notef("skipped %s", textio.Count(n, "empty row"))
	}
	t.headed = lower.cells != nil
	t.dropRepeatedHeaders(upper, lower)
	t.dropFooter(l)
	if len(t.rows) == 0 {
		return fmt.Errorf("%w: it has a header, but no ballots", ErrNotRankings)
	}
	return t.setColumns(upper.texts(), lower.texts())
}

// firstData returns the index of the first row of data.
func (t *table) firstData(l *likeness) (int, error) {
	top := t.rows[:min(len(t.rows), maxTitles)]
	if at := slices.IndexFunc(top, isImportRow); at >= 0 {
		return at + 1, nil
	}
	headerWidth := 0
	for i, r := range top {
		belowHeader := headerWidth > 0
		like, unlike := l.weigh(r)
		numbers := count(r.cells, func(c *cell) bool { return c.kind == number })
		switch {
		case belowHeader && len(r.cells) <= headerWidth && like > unlike:
			return i, nil
		case l.hasHeadings(r, belowHeader):
			headerWidth = max(headerWidth, len(r.cells))
		case r.filled() == 0 && strings.Contains(r.cells[len(r.cells)-1].text, "--"): // a rule under the header
		case like > unlike, i == len(t.rows)-1:
			return t.checkTitle(l, i, belowHeader)
		case belowHeader && len(r.cells) <= headerWidth && (unlike == 0 || numbers > 0 && like > 0):
			return i, nil // blank or mistyped, but below a header
		case unlike > 0 && numbers == 0 && r.filled() > 1:
			headerWidth = max(headerWidth, len(r.cells))
		}
	}
	if len(top) == len(t.rows) {
		return len(top), nil
	}
	return 0, fmt.Errorf("%w: none of its first %d rows is like those below", ErrNotRankings, maxTitles)
}

// checkTitle refuses to skip a row that may as well be a ballot of rare names.
func (t *table) checkTitle(l *likeness, start int, belowHeader bool) (int, error) {
	if start == 0 || belowHeader || slices.Contains(l.numeric, true) {
		return start, nil
	}
	above := t.rows[start-1]
	isAlone := func(r row) bool { return r.filled() > 1 && !slices.ContainsFunc(r.cells, l.recurs) }
	oneWord := len(above.cells) == 1 && t.width > 1 && !strings.ContainsAny(above.cells[0].text, " :")
	likeOthers := len(above.cells) == t.width && count(t.rows[:min(len(t.rows), sampleRows)], isAlone) > 1
	switch {
	case t.rows[start].afterBlank, !oneWord && !likeOthers:
		return start, nil
	case t.Layout == Orders:
		return slices.IndexFunc(t.rows, func(r row) bool { return r.line == above.line || isAlone(r) }), nil
	case start == len(t.rows)-1 && !oneWord:
		return 0, fmt.Errorf("%w: no name occurs in two rows; if every row is a ballot, add -rankings orders", ErrNotRankings)
	}
	return 0, above.errorf("%.40q is ambiguous: start the line with # if it is a title, or add -rankings orders if it is a ballot", above.cells[0].text)
}

// isImportRow recognises the third row of a Qualtrics header.
func isImportRow(r row) bool {
	return strings.HasPrefix(r.cells[0].text, "{") && strings.Contains(r.cells[0].text, "ImportId")
}

// spans reports whether a row is wide enough to be a header.
func (t *table) spans(r row) bool { return len(r.cells) > 1 || t.width == 1 }

// isUpperHeader tells a title from the row that has a code for each column, or
// each question above the first of its items.
func isUpperHeader(upper, lower row) bool {
	if lower.afterBlank || upper.filled() < 2 {
		return false
	}
	return upper.filled() >= len(lower.cells) || lower.cells[0].kind == absent && upper.cells[0].kind == name && lower.filled() < len(lower.cells)
}

func (t *table) commentedHeader(l *likeness) row {
	names := t.sheet.CommentedHeader()
	if len(names) != t.width || t.width == 1 {
		return row{}
	}
	header := row{cells: t.intern(names)}
	_, unlike := l.weigh(header)
	delimited := t.sheet.Delimiter != 0 && t.Layout == "" // any three words would head three columns
	if l.hasHeadings(header, false) || unlike == t.width && delimited {
		return header
	}
	return row{}
}

// dropRepeatedHeaders is for files that were joined.
func (t *table) dropRepeatedHeaders(upper, lower row) {
	if every(lower.cells, func(c *cell) bool { return c.kind == number }) {
		return
	}
	before := len(t.rows)
	t.rows = slices.DeleteFunc(t.rows, func(r row) bool {
		return slices.Equal(r.cells, lower.cells) || slices.Equal(r.cells, upper.cells) || isImportRow(r)
	})
	if n := before - len(t.rows); n > 0 {
		t.notef("skipped %s of the header", textio.Count(n, "repeated row"))
	}
}

// dropFooter drops totals, and a remark that stands apart below the table.
func (t *table) dropFooter(l *likeness) {
	for n := len(t.rows); n > 1; n-- {
		last := t.rows[n-1]
		first := last.cells[0]
		isRemark := last.afterBlank && len(last.cells) == 1 && t.width > 1 && strings.Contains(first.text, " ")
		if first.kind != name || l.recurs(first) || !isRemark && !totalName.MatchString(first.text) {
			return
		}
		t.notef("skipped line %d, %.40q, below the ballots", last.line, first.text)
		t.rows = t.rows[:n-1]
	}
}

// setColumns holds every row to the header's width.
func (t *table) setColumns(upper, lower []string) error {
	widest := slices.MaxFunc(t.rows, func(a, b row) int { return len(a.cells) - len(b.cells) })
	t.width = max(len(upper), len(lower))
	switch n := len(widest.cells); {
	case !t.headed:
		t.width = n
	case n == t.width+1 && len(upper) == 0 && t.hasRowNames():
		lower = slices.Insert(lower, 0, "")
		t.width = n
	case n > t.width:
		return t.doubt(widest.errorf("the row has %d cells, but the header has %d", n, t.width))
	case n < t.width && t.sheet.Delimiter == 0:
		return t.doubt(fmt.Errorf("the header has %d words, but no row has over %d: put names that have spaces in quotes", t.width, n))
	}
	t.describeColumns(upper, lower)
	return nil
}

// hasRowNames recognises R's write.table, which gives the rows' numbers no heading.
func (t *table) hasRowNames() bool {
	for i, r := range t.rows {
		if r.cells[0].text != strconv.Itoa(i+1) || len(r.cells) <= t.width {
			return false
		}
	}
	return true
}
